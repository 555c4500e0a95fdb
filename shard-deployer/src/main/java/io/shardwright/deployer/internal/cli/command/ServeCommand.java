package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.serve.cache.DataDirectory;
import io.shardwright.deployer.internal.serve.cache.ShardOpener;
import io.shardwright.deployer.internal.serve.content.ContentServers;
import io.shardwright.deployer.internal.serve.node.NodeSettings;
import io.shardwright.deployer.internal.serve.node.ServingNode;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Serve every index in a store over HTTP, and follow its deploys and rollbacks.",
    footer = {
      "  shardwright serve --store hdfs:///stores",
      "  shardwright serve --store hdfs:///stores --bind 0.0.0.0 --token-file token.txt",
      "  shardwright serve --store hdfs:///stores --zookeeper zk1:2181,zk2:2181 --replication 2",
      "  curl 'http://localhost:8470/v1/indexes/books/search?q=whale&k=3'"
    })
final class ServeCommand implements Subcommand {
  @Option(
      names = "--store",
      required = true,
      paramLabel = "STORE",
      order = 1,
      description = "The store: a folder on HDFS or the local disk.")
  private String store = "";

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      order = 3,
      description = "A local folder for the copies.%nDefault: one in ~/.cache/shardwright.")
  private @Nullable Path dataDirectory;

  @Option(
      names = "--poll",
      paramLabel = "TIME",
      order = 4,
      description = "The pause between two looks at the store. Default: 1s.")
  private String poll = "1";

  @Option(
      names = "--content-server",
      paramLabel = "CLASS",
      order = 5,
      description =
          "Also serve the content that this ContentServer reads; give its jar with -libjars.")
  private List<String> contentServers = new ArrayList<>();

  @Mixin(name = "Listening:")
  private ListenOptions listen = new ListenOptions();

  @Mixin(name = "In a cluster:")
  private ClusterOptions cluster = new ClusterOptions();

  @Mixin(name = "Limits:")
  private LimitOptions limits = new LimitOptions();

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    ListenSettings listenSettings = listen.listenSettings(context);
    NodeSettings settings =
        new NodeSettings(
            StoreLocator.locate(context, store),
            LimitOptions.positiveSeconds("--poll", poll),
            openers(context),
            listenSettings,
            limits.forHttp(),
            limits.forQueries());
    Consumer<String> log =
        line -> context.err().println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    ServingNode.BackendFactory backend = cluster.backend(context, settings, log);
    DataDirectory directory = openDirectory(context, settings.store());
    try (ServingNode node = new ServingNode(settings, directory, backend, log)) {
      log.accept("Following " + settings.store() + ", with copies in " + directory.path() + ".");
      if (!listenSettings.isLoopback() && listenSettings.credentials().tls() == null) {
        log.accept("Without --tls-keystore, answers and any token cross the network in the clear.");
      }
      Thread hook = new Thread(() -> stop(node, log), "shardwright-stop");
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        context.out().println("Listening on " + node.address());
        context.out().flush();
        new CountDownLatch(1).await();
      } finally {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
  }

  private Map<String, ShardOpener> openers(Context context) {
    ClassLoader loader = context.configuration().getClassLoader();
    return UsageException.check(
        () ->
            ContentServers.openers(
                contentServers.stream().map(name -> ContentServers.load(name, loader)).toList()));
  }

  private DataDirectory openDirectory(Context context, Folder folder) throws IOException {
    if (dataDirectory != null) {
      return DataDirectory.open(dataDirectory);
    }
    Map<String, String> variables = context.environment();
    String home = variables.getOrDefault("HOME", System.getProperty("user.home"));
    String cache = variables.getOrDefault("XDG_CACHE_HOME", "");
    UUID name = UUID.nameUUIDFromBytes(folder.toString().getBytes(UTF_8));
    return DataDirectory.openFirstFree(
        (cache.isEmpty() ? Path.of(home, ".cache") : Path.of(cache))
            .resolve("shardwright")
            .resolve(name.toString()));
  }

  private static void stop(ServingNode node, Consumer<String> log) {
    try {
      node.close();
      log.accept("Stopped.");
    } catch (IOException e) {
      log.accept("Stopped, but not cleanly: " + Errors.describe(e));
    }
  }
}
