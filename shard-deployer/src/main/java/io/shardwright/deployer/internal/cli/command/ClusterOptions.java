package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cluster.ClusterBackend;
import io.shardwright.deployer.internal.cluster.ClusterSettings;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.serve.node.LocalBackend;
import io.shardwright.deployer.internal.serve.node.NodeSettings;
import io.shardwright.deployer.internal.serve.node.ServingNode;
import io.shardwright.deployer.internal.util.Durations;
import io.shardwright.deployer.internal.util.UsageException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make a node part of a cluster. A picocli mixin. */
final class ClusterOptions {
  /** The time for a version switch to reach every node and client. */
  private static final Duration PROPAGATION_TIME = Duration.ofSeconds(5);

  private static final Duration MAX_SESSION_TIMEOUT = Duration.ofHours(1);

  @Mixin private ZooKeeperOptions zookeeper = new ZooKeeperOptions();

  @Option(
      names = "--replication",
      paramLabel = "N",
      order = 11,
      description =
          "The nodes that hold each shard; the highest among the nodes counts. Default: 2.")
  private @Nullable Integer replication;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      order = 12,
      description = "Where other nodes and clients reach this one. Default: where it listens.")
  private @Nullable String advertise;

  @Option(
      names = "--session-timeout",
      paramLabel = "TIME",
      order = 13,
      description = "The silence after which ZooKeeper takes a node for lost. Default: 15s.")
  private @Nullable String sessionTimeout;

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      order = 14,
      description = "How long a lost node then keeps its shards. Default: 15s.")
  private @Nullable String grace;

  @Option(
      names = "--handover",
      paramLabel = "TIME",
      order = 15,
      description =
          "On SIGTERM, wait this long at most for others to take the shards; 0 keeps them. Default: 30s.")
  private @Nullable String handover;

  /** Checks the options, and returns what makes the node's backend. */
  ServingNode.BackendFactory backend(Context context, NodeSettings node, Consumer<String> log) {
    Duration session =
        sessionTimeout == null
            ? Ensemble.DEFAULT_SESSION_TIMEOUT
            : LimitOptions.positiveSeconds("--session-timeout", sessionTimeout);
    Ensemble ensemble = zookeeper.ensemble(context, session).orElse(null);
    if (ensemble == null) {
      if (Stream.of(replication, advertise, sessionTimeout, grace, handover)
          .anyMatch(Objects::nonNull)) {
        throw new UsageException(
            "--replication, --advertise, --session-timeout, --grace and --handover need --zookeeper.");
      }
      return LocalBackend::new;
    }
    if (replication != null && replication < 1) {
      throw new UsageException("--replication must be at least 1.");
    }
    if (session.toSeconds() < 1 || session.compareTo(MAX_SESSION_TIMEOUT) > 0) {
      throw new UsageException(
          "--session-timeout must be from 1 to " + MAX_SESSION_TIMEOUT.toSeconds() + ".");
    }
    ClusterSettings settings =
        new ClusterSettings(
            ensemble,
            advertised(node.listenSettings()),
            Objects.requireNonNullElse(replication, 2),
            seconds("--grace", grace, "15"),
            seconds("--handover", handover, "30"),
            node.queryLimits().time().plus(PROPAGATION_TIME),
            Protocol.CURRENT);
    if (ensemble.logins().isEmpty() && !node.listenSettings().isLoopback()) {
      log.accept(
          "Without --zookeeper-login-file, anybody who reaches ZooKeeper can pose as a node, and get the token.");
    }
    return nodeContext -> new ClusterBackend(settings, nodeContext);
  }

  private @Nullable URI advertised(ListenSettings listenSettings) {
    if (advertise == null) {
      if (listenSettings.address().getAddress().isAnyLocalAddress()) {
        throw new UsageException("A node that listens on all addresses needs --advertise HOST.");
      }
      return null;
    }
    URI address;
    try {
      address =
          NodeReport.Identity.requireAddress(
              URI.create(listenSettings.credentials().scheme() + "://" + advertise));
    } catch (IllegalArgumentException e) {
      throw new UsageException("--advertise takes HOST or HOST:PORT, not '" + advertise + "'.", e);
    }
    if (!listenSettings.acceptsHost(address.getHost())) {
      throw new UsageException(
          "This node listens on loopback, so nobody reaches it as "
              + address.getHost()
              + ". Add --bind ADDRESS; or, behind a proxy, --allow-host "
              + address.getHost()
              + ".");
    }
    return address;
  }

  private static Duration seconds(String option, @Nullable String given, String fallback) {
    return UsageException.check(() -> Durations.parse(option, given == null ? fallback : given));
  }
}
