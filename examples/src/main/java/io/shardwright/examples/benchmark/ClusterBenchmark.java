package io.shardwright.examples.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.util.ClassUtil;
import org.apache.lucene.index.IndexWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times {@code hadoop jar} beside the job with Lucene in its reducers, on a cluster. */
@Command(
    name = "benchmark.sh cluster",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Builds a corpus with Shardwright and with Lucene in reducers, on the cluster that"
            + " HADOOP_CONF_DIR names. Shardwright gets no flags. The peer runs without and with.")
public final class ClusterBenchmark implements Callable<Integer> {
  private static final String ROOT = System.getProperty("shardwright.root", ".");

  /** Up to here, the peer is faster with all its tasks inside the application master. */
  private static final long LARGEST_UBER_CORPUS = 256 << 20;

  @Parameters(
      paramLabel = "CORPUS",
      description = "A local folder of JSON Lines files with id, title and body.")
  private Path corpus = Path.of("");

  @Option(names = "--shards", description = "The number of shards.")
  private int shards = 4;

  @Option(names = "--rounds", description = "How often each one runs.")
  private int rounds = 3;

  @Option(names = "--tasks", description = "How many tasks the cluster runs at a time.")
  private int tasks = 2;

  @Option(names = "--container", description = "The megabytes of each task of the tuned peer.")
  private int container = 3072;

  @Option(names = "-D", description = "One more setting for the tuned peer, or another value.")
  private Map<String, String> moreSettings = new LinkedHashMap<>();

  /** The folder on the cluster's file system, below the user's home. */
  private final String remote = "shardwright-benchmark-" + UUID.randomUUID();

  private int outputs;

  private ClusterBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new ClusterBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (System.getenv("HADOOP_CONF_DIR") == null) {
      System.err.println("Set HADOOP_CONF_DIR to the folder of a cluster's settings.");
      return 2;
    }
    System.out.printf(
        Locale.ROOT, "%.0f MB of input, %d shards%n", Contest.size(corpus) / 1e6, shards);
    Path work = Files.createTempDirectory("shardwright-benchmark");
    fs("-mkdir", "-p", remote);
    try {
      fs("-put", corpus.toAbsolutePath().toUri().toString(), remote + "/corpus");
      List<Contest.Result> results =
          Contest.run(
              List.of(
                  entry("Shardwright", this::ours),
                  entry("Lucene in reducers", output -> peer(Map.of(), output)),
                  entry("Lucene in reducers, tuned", peerWith(tunedSettings()))),
              rounds,
              work);
      for (int i = 0; i < results.size(); i++) {
        fs("-get", output(outputs - results.size() + i), results.get(i).output().toString());
      }
      IndexContent ours = IndexContent.ofNative(results.get(0).output(), shards);
      ours.requireInAll(results.subList(1, results.size()), shards);
      System.out.printf(
          Locale.ROOT,
          "All indexes have %,d documents and %,d tokens of body text.%n",
          ours.documents(),
          ours.occurrences());
      Contest.print(results, System.out);
      return 0;
    } finally {
      Contest.delete(work);
      fs("-rm", "-r", "-skipTrash", remote);
    }
  }

  /** Each run writes a new folder on the cluster, so that no time goes into replacing one. */
  private Contest.Entry entry(String name, Function<String, List<String>> jar) {
    return new Contest.Entry(name, local -> hadoop("jar", jar.apply(output(outputs++))), Map.of());
  }

  private String output(int number) {
    return remote + "/output-" + number;
  }

  private List<String> ours(String output) {
    String jar = ROOT + "/mapreduce/target/shardwright-job.jar";
    return List.of(
        jar, "build", "-i", remote + "/corpus", "-o", output, "--shards", Integer.toString(shards));
  }

  private Function<String, List<String>> peerWith(Map<String, String> settings) {
    return output -> peer(settings, output);
  }

  private List<String> peer(Map<String, String> settings, String output) {
    List<String> words = new ArrayList<>();
    words.add(ROOT + "/examples/target/shardwright-examples.jar");
    words.add(LuceneJobBuild.class.getName());
    words.add("-libjars");
    words.add(
        Stream.of(IndexWriter.class, Routing.class, JsonFactory.class)
            .map(ClassUtil::findContainingJar)
            .collect(Collectors.joining(",")));
    settings.forEach((key, value) -> words.add("-D" + key + "=" + value));
    words.addAll(List.of(remote + "/corpus", output, Integer.toString(shards)));
    return words;
  }

  /** One wave of maps that spill once, a shuffle in memory, and no waiting for heartbeats. */
  private Map<String, String> tunedSettings() throws IOException {
    boolean uber = Contest.size(corpus) <= LARGEST_UBER_CORPUS;
    long split = Contest.size(corpus) / (uber ? 1 : tasks) + 1;
    long heap = container * 5L / 6;
    String start =
        " -XX:+UseSerialGC -XX:MetaspaceSize=128m -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";
    String java = "-Xms" + heap + "m -Xmx" + heap + "m -XX:+UseTransparentHugePages" + start;
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(
        "mapreduce.job.inputformat.class",
        "org.apache.hadoop.mapreduce.lib.input.CombineTextInputFormat");
    settings.put("mapreduce.input.fileinputformat.split.maxsize", Long.toString(split));
    for (String task : List.of("map", "reduce")) {
      settings.put("mapreduce." + task + ".memory.mb", Integer.toString(container));
      settings.put("mapreduce." + task + ".java.opts", java);
      settings.put("mapreduce." + task + ".speculative", "false");
    }
    long sort = Math.min(Math.min(2047, heap / 2), split * 5 / 4 / (1 << 20) + 1);
    settings.put("mapreduce.task.io.sort.mb", Long.toString(sort));
    settings.put("mapreduce.map.sort.spill.percent", "0.99");
    settings.put("mapreduce.task.io.sort.factor", "100");
    settings.put("mapreduce.job.reduce.slowstart.completedmaps", "0");
    settings.put("mapreduce.reduce.shuffle.input.buffer.percent", "0.4");
    settings.put("mapreduce.reduce.shuffle.memory.limit.percent", "0.5");
    settings.put("mapreduce.reduce.shuffle.merge.percent", "0.95");
    settings.put("mapreduce.reduce.input.buffer.percent", "0.4");
    settings.put("io.file.buffer.size", "131072");
    settings.put("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", "10");
    settings.put("dfs.client.block.write.locateFollowingBlock.retries", "11");
    settings.put("yarn.app.mapreduce.am.command-opts", "-Xmx1024m -XX:TieredStopAtLevel=1" + start);
    settings.put("yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "100");
    settings.put("mapreduce.client.completion.pollinterval", "100");
    if (uber) {
      settings.put("mapreduce.job.ubertask.enable", "true");
      settings.put("mapreduce.job.ubertask.maxreduces", Integer.toString(shards));
      settings.put("mapreduce.job.ubertask.maxbytes", Long.toString(LARGEST_UBER_CORPUS));
      settings.put("yarn.app.mapreduce.am.resource.mb", Integer.toString(container));
      settings.put("yarn.app.mapreduce.am.command-opts", java);
    }
    settings.putAll(moreSettings);
    return settings;
  }

  private static void fs(String... arguments) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(hadoop("fs", List.of(arguments))).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("hadoop fs " + arguments[0] + " failed:\n" + said);
    }
  }

  /** Returns Hadoop's own command, or what it runs where Hadoop's jars are installed without it. */
  private static List<String> hadoop(String command, List<String> arguments) {
    String home = System.getenv("HADOOP_COMMON_HOME");
    List<String> words = new ArrayList<>();
    if (home == null) {
      words.addAll(List.of("hadoop", command));
    } else if (Files.isExecutable(Path.of(home, "bin", "hadoop"))) {
      words.addAll(List.of(home + "/bin/hadoop", command));
    } else {
      words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      words.add("-Djava.net.preferIPv4Stack=true");
      words.add("-cp");
      words.add(System.getenv("HADOOP_CONF_DIR") + ":" + home + "/share/hadoop/common/*");
      words.add("org.apache.hadoop." + (command.equals("jar") ? "util.RunJar" : "fs.FsShell"));
    }
    words.addAll(arguments);
    return words;
  }
}
