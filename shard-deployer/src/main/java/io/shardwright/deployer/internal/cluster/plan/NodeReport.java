package io.shardwright.deployer.internal.cluster.plan;

import java.net.URI;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a node says of itself.
 *
 * @param ready the shards that it answers for
 * @param spare the shards whose files it still has from before its start
 * @param failed the shards that it could not load, and why
 * @param storeError why it cannot read the store
 */
public record NodeReport(
    Identity identity,
    boolean leaving,
    @Nullable String storeError,
    Set<ShardKey> ready,
    Set<ShardKey> spare,
    Map<ShardKey, String> failed) {
  /**
   * What does not change while a node runs.
   *
   * @param address where others call it
   * @param incarnation differs each time that it starts
   * @param replication the level that it asks for
   */
  public record Identity(URI address, String incarnation, String store, int replication) {
    public Identity {
      requireAddress(address);
    }

    /** Fails for all but a scheme, a host and a port. */
    public static URI requireAddress(URI address) {
      if (!address.toString().matches("https?://[^/?#@]+") || address.getHost() == null) {
        throw new IllegalArgumentException(
            "A node's address looks like http://HOST:PORT, not like '" + address + "'.");
      }
      return address;
    }
  }

  /** Returns the node's host and port, which stay the same when it restarts. */
  public String name() {
    return identity.address().getAuthority();
  }
}
