package io.shardwright.examples.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.upload.DeployListener;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.internal.util.json.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures one node, a process of its own on loopback, through the packaged launcher. */
@Command(
    name = "serve",
    mixinStandardHelpOptions = true,
    description = "Measures a node's queries per second, and how soon it serves a deploy.")
public final class ServeBenchmark implements Callable<Integer> {
  private static final String LISTENING = "Listening on ";

  @Parameters(index = "0", description = "A folder of JSON Lines with a field 'body'.")
  private Path corpus = Path.of("");

  @Parameters(index = "1", description = "JSON Lines such as {\"query\": \"+a +b\"}.")
  private Path queries = Path.of("");

  @Option(
      names = "--work",
      description = "A local folder, where the builds are kept (default: ${DEFAULT-VALUE}).")
  private Path work = Path.of(System.getProperty("java.io.tmpdir"), "shardwright-serve-benchmark");

  @Option(names = "--seconds", description = "For each load (default: ${DEFAULT-VALUE}).")
  private int seconds = 10;

  @Option(names = "--deploys", description = "How many to time (default: ${DEFAULT-VALUE}).")
  private int deploys = 5;

  private ServeBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.setProperty("http.maxConnections", "64");
    System.exit(new CommandLine(new ServeBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    // With different numbers of shards the builds share no file, so each deploy copies all.
    List<Path> builds = List.of(build(4), build(3));
    Path run = work.resolve("run");
    Contest.delete(run);
    Store store = new Store(Folder.local(run.resolve("store/index")), Clock.systemUTC());
    deploy(builds.get(0), store);
    Process node =
        new ProcessBuilder(
                Contest.LAUNCHER,
                "serve",
                "--port=0",
                "--store=" + run.resolve("store").toUri(),
                "--data-dir=" + run.resolve("data"))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader out = node.inputReader(UTF_8)) {
      String address =
          requireNonNull(out.readLine(), "The node did not start").substring(LISTENING.length());
      List<URL> urls = urls(address);
      awaitVersion(urls.get(0), 1);
      System.out.printf(
          Locale.ROOT,
          "%,d queries on %,d documents, %.0f MB; the top 10 with all fields, and the exact total%n",
          urls.size(),
          store.head().current().documents(),
          store.head().current().bytes() / 1e6);
      measure(urls, 4, 3 * seconds); // The compiler warms up.
      for (int clients : new int[] {1, 4, 16}) {
        print(clients + " at once", measure(urls, clients, seconds));
      }
      timeDeploys(urls, builds, store);
    } finally {
      node.destroy();
      node.waitFor();
      Contest.delete(run);
    }
    return 0;
  }

  private void timeDeploys(List<URL> urls, List<Path> builds, Store store)
      throws IOException, InterruptedException, ExecutionException {
    QueryLoad load = new QueryLoad(urls, 1);
    for (int round = 1; round <= deploys; round++) {
      long version = deploy(builds.get(round % 2), store);
      awaitVersion(urls.get(0), version);
      Duration delay = Duration.between(store.head().time(), Instant.now());
      System.out.printf(
          Locale.ROOT, "served %.2f s after its commit, copy included%n", delay.toMillis() / 1e3);
    }
    print("1, deploying", load.stop());
  }

  private static QueryLoad.Result measure(List<URL> urls, int clients, int seconds)
      throws InterruptedException, ExecutionException {
    QueryLoad load = new QueryLoad(urls, clients);
    TimeUnit.SECONDS.sleep(seconds);
    return load.stop();
  }

  private static void print(String name, QueryLoad.Result result) {
    System.out.printf(
        Locale.ROOT,
        "%-14s %,7.0f queries/s, median %5.2f ms, p99 %6.2f ms, longest %6.1f ms%n",
        name,
        result.perSecond(),
        result.millis(0.5),
        result.millis(0.99),
        result.millis(1));
  }

  private List<URL> urls(String address) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String line : Files.readAllLines(queries)) {
      String query = Json.parse(queries.toString(), line.getBytes(UTF_8)).get("query").asString();
      String path = "/v1/indexes/index/search?field=body&q=" + URLEncoder.encode(query, UTF_8);
      urls.add(URI.create(address + path).toURL());
    }
    return urls;
  }

  private static void awaitVersion(URL query, long version)
      throws IOException, InterruptedException {
    IOException failure = null;
    for (long start = System.nanoTime(); System.nanoTime() - start < 600e9; Thread.sleep(20)) {
      try {
        if (QueryLoad.fetch(query) == version) {
          return;
        }
      } catch (IOException e) {
        failure = e; // The first version is still loading.
      }
    }
    throw new IOException("Version " + version + " was not served in ten minutes", failure);
  }

  private static long deploy(Path build, Store store) throws IOException, InterruptedException {
    DeploySettings settings =
        new DeploySettings(
            List.of(), FileAccess.UNSET, (short) 0, DeploySettings.DEFAULT_THREADS, false);
    return Deployer.deploy(Folder.local(build), store, settings, new DeployListener() {})
        .version()
        .number();
  }

  private Path build(int shards) throws IOException, InterruptedException {
    Path home =
        Files.createDirectories(work.resolve(corpus.toRealPath().getFileName() + "-" + shards));
    Path build = home.resolve("index");
    if (!Files.exists(build)) {
      Contest.Entry job = Contest.build("build", corpus, "", "--shards", Integer.toString(shards));
      Files.move(Contest.run(List.of(job), 1, home).get(0).output(), build);
    }
    return build;
  }
}
