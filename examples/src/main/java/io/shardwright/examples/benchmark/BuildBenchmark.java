package io.shardwright.examples.benchmark;

import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the whole build beside both Lucene peers, and checks that all three did the same work. */
@Command(
    name = "benchmark.sh build",
    description =
        "Builds a corpus with Shardwright and with two Lucene peers, each in a process of its own.")
public final class BuildBenchmark extends CorpusBenchmark {
  @Option(names = "--output-format", description = "What Shardwright writes: native or lucene.")
  private String outputFormat = Manifest.NATIVE;

  private BuildBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new BuildBenchmark()).execute(arguments));
  }

  @Override
  List<Contest.Result> measure(Path work) throws IOException, InterruptedException {
    List<Contest.Result> results =
        Contest.run(
            List.of(
                Contest.build(
                    "Shardwright, " + outputFormat,
                    corpus,
                    "-Xmx" + heap,
                    "--shards",
                    Integer.toString(shards),
                    "--output-format",
                    outputFormat),
                peer("Lucene, threads", LuceneThreadsBuild.class),
                peer("Lucene in reducers", LuceneJobBuild.class)),
            rounds,
            work);
    Path built = results.get(0).output();
    IndexContent ours =
        outputFormat.equals(Manifest.NATIVE)
            ? IndexContent.ofNative(built, shards)
            : IndexContent.ofLucene(built, shards, ShardInfo::folderName);
    ours.requireInAll(results.subList(1, results.size()), shards);
    System.out.printf(
        Locale.ROOT,
        "All indexes have %,d documents and %,d tokens of body text. We shuffle %.2f of the input's bytes. The peers are Lucene %s.%n",
        ours.documents(),
        ours.occurrences(),
        (double) count(results.get(0), "shuffleBytes") / Contest.size(corpus),
        Version.getPackageImplementationVersion());
    return results;
  }

  /** Returns the start of a command that runs a peer in a JVM that suits it. */
  static List<String> tunedJava(Class<?> main, String heap) {
    return Contest.java(
        main,
        "-Xms" + heap,
        "-Xmx" + heap,
        "-XX:+UseParallelGC",
        "-XX:+UseTransparentHugePages",
        "-XX:NewRatio=5",
        // Lucene uses vector instructions from Java 20 on, but only with this module.
        "--add-modules=jdk.incubator.vector");
  }

  private Contest.Entry peer(String name, Class<?> main) {
    List<String> java = tunedJava(main, heap);
    return new Contest.Entry(
        name,
        output ->
            Stream.concat(
                    java.stream(),
                    Stream.of(corpus.toString(), output.toString(), Integer.toString(shards)))
                .toList(),
        Map.of());
  }
}
