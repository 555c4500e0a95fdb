package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import io.shardwright.deployer.internal.util.UsageException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a cluster's ZooKeeper. A picocli mixin. */
final class ZooKeeperOptions {
  private static final String LOGIN_VARIABLE = "SHARDWRIGHT_ZOOKEEPER_LOGIN";

  @Option(
      names = "--zookeeper",
      paramLabel = "HOSTS",
      order = 10,
      description = "The cluster's ZooKeeper: HOST:PORT,...[/ROOT]. Default root: /shardwright.")
  private @Nullable String connection;

  @Option(
      names = "--zookeeper-login-file",
      paramLabel = "FILE",
      order = 35,
      description =
          "Lines of USER:PASSWORD: the own login, then any that may only read. Default: $"
              + LOGIN_VARIABLE
              + ".")
  private @Nullable Path loginFile;

  /** Returns nothing without {@code --zookeeper}. */
  Optional<Ensemble> ensemble(Context context, Duration sessionTimeout) {
    String given = connection;
    if (given == null) {
      if (loginFile != null) {
        throw new UsageException("--zookeeper-login-file needs --zookeeper.");
      }
      return Optional.empty();
    }
    String text =
        loginFile == null
            ? context.environment().get(LOGIN_VARIABLE)
            : CredentialOptions.read(loginFile);
    List<String> logins =
        text == null ? List.of() : text.lines().filter(line -> !line.isBlank()).toList();
    // Taking an empty one for "no login" would open the cluster in silence.
    if (text != null && logins.isEmpty()) {
      throw new UsageException(
          (loginFile == null ? LOGIN_VARIABLE : loginFile) + " holds no USER:PASSWORD.");
    }
    return Optional.of(UsageException.check(() -> Ensemble.parse(given, logins, sessionTimeout)));
  }
}
