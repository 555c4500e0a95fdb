package io.shardwright.examples.benchmark;

import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the benchmarks that build a corpus share: their options, and a folder to work in. */
@Command(mixinStandardHelpOptions = true, showDefaultValues = true)
abstract class CorpusBenchmark implements Callable<Integer> {
  @Parameters(
      paramLabel = "CORPUS",
      description = "A folder of JSON Lines files with id, title and body.")
  Path corpus = Path.of("");

  @Option(names = "--shards", description = "The number of shards.")
  int shards = 4;

  @Option(names = "--heap", description = "Each process's heap.")
  String heap = "3g";

  @Option(names = "--rounds", description = "How often each one runs.")
  int rounds = 3;

  /** Runs the contest in an empty folder, checks what it built, and prints what it learned. */
  abstract List<Contest.Result> measure(Path work) throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT,
        "%.0f MB of input, %d shards, %s heap, %d cores, Java %s%n",
        Contest.size(corpus) / 1e6,
        shards,
        heap,
        Runtime.getRuntime().availableProcessors(),
        Runtime.version());
    Path work = Files.createTempDirectory("shardwright-benchmark");
    try {
      Contest.print(measure(work), System.out);
      return 0;
    } finally {
      Contest.delete(work);
    }
  }

  /** Returns a full build of an input, with the chosen shards and heap. */
  final Contest.Entry build(String name, Path input) {
    return Contest.build(name, input, "-Xmx" + heap, "--shards", Integer.toString(shards));
  }

  /** Returns the counts in the report of one of our builds. */
  static Map<String, Long> counts(Contest.Result result) throws IOException {
    return BuildReport.read(FileDirectory.unmapped(result.output())).counts();
  }

  static long count(Contest.Result result, String name) throws IOException {
    Long count = counts(result).get(name);
    if (count == null) {
      throw new IOException("The report of '" + result.name() + "' does not count " + name);
    }
    return count;
  }
}
