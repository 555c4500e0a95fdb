package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.cache.DataDirectory;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.serve.cache.StoreWatcher;
import java.net.URI;
import java.util.function.Consumer;

/**
 * What a backend is made from. The node closes all of it, after the backend.
 *
 * @param address where the node listens, with its real port; the host may be a wildcard
 * @param log takes a sentence for the operator
 */
public record NodeContext(
    NodeSettings settings,
    URI address,
    StoreWatcher watcher,
    DataDirectory directory,
    ShardCache cache,
    Consumer<String> log) {
  /** Returns the store's part of a status. */
  public Status.StoreState storeState() {
    StoreWatcher.StoreSnapshot storeSnapshot = watcher.storeSnapshot();
    return new Status.StoreState(
        settings.store().toString(), storeSnapshot.read(), storeSnapshot.error());
  }
}
