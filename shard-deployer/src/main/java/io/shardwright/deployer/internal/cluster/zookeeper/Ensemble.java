package io.shardwright.deployer.internal.cluster.zookeeper;

import java.time.Duration;
import java.util.List;

/**
 * How to reach a cluster's state in ZooKeeper.
 *
 * @param hosts {@code HOST:PORT}, or several between commas
 * @param root the path under which all of it lies
 * @param logins {@code USER:PASSWORD} for the digest scheme: first the caller's own, then those
 *     that may only read. With none, anybody may read and write.
 */
public record Ensemble(String hosts, String root, List<String> logins, Duration sessionTimeout) {
  public static final Duration DEFAULT_SESSION_TIMEOUT = Duration.ofSeconds(15);

  private static final String HOST = "(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(:\\d{1,5})?";

  /**
   * Reads {@code HOSTS[/ROOT]}.
   *
   * @throws IllegalArgumentException with a sentence that quotes no password
   */
  public static Ensemble parse(String connection, List<String> logins, Duration sessionTimeout) {
    String[] parts = connection.split("/", 2);
    String root = parts.length == 1 ? "/shardwright" : "/" + parts[1];
    if (!parts[0].matches(HOST + "(," + HOST + ")*") || !root.matches("(/[\\w-][\\w.-]*)+")) {
      throw new IllegalArgumentException(
          "Name ZooKeeper as in zk1:2181,zk2:2181 or zk1:2181/my/cluster, not '"
              + connection
              + "'.");
    }
    if (!logins.stream().allMatch(login -> login.matches("[^:\\s]+:.+"))) {
      throw new IllegalArgumentException("A login for ZooKeeper is written USER:PASSWORD.");
    }
    return new Ensemble(parts[0], root, List.copyOf(logins), sessionTimeout);
  }

  @Override
  public String toString() {
    return hosts + root;
  }
}
