package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.plan.ShardKey;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.serve.cache.DataDirectory;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** The manifests of versions: from the local copies, and else from the store. Thread-safe. */
final class ManifestCache implements Closeable {
  private static final Duration RETRY = Duration.ofSeconds(2);

  /** How far the reading of a version has come. Both parts are null during the first try. */
  record ReadState(@Nullable Placement version, @Nullable String error) {}

  private final Folder store;
  private final Map<VersionKey, StoredVersion> known = new ConcurrentHashMap<>();
  private final Map<VersionKey, ReadState> states = new ConcurrentHashMap<>();
  private final Map<VersionKey, Deadline> retries = new ConcurrentHashMap<>();
  private final ExecutorService readers = Executors.newCachedThreadPool(Daemons.named("manifest"));

  ManifestCache(NodeContext context) throws IOException {
    store = context.settings().store();
    context.directory().versions(store).forEach(version -> known.put(version.key(), version));
  }

  /** Returns the shards of the known versions that have files in a data directory. */
  Set<ShardKey> shardsIn(DataDirectory directory) {
    Set<ShardKey> found = new HashSet<>();
    known.forEach(
        (key, version) -> {
          List<ShardInfo> shards = version.manifest().shards();
          for (int shard = 0; shard < shards.size(); shard++) {
            if (directory.hasFilesOf(key, shards.get(shard).name())) {
              found.add(new ShardKey(key, shard));
            }
          }
        });
    return found;
  }

  /** Returns a version if that takes no reading. */
  Optional<StoredVersion> find(VersionKey key) {
    return Optional.ofNullable(known.get(key));
  }

  /** Returns a version. Its manifest must have the digest in the key. */
  StoredVersion read(VersionKey key, FolderName folder, Instant deployed) throws IOException {
    StoredVersion version = known.get(key);
    if (version == null) {
      version = StoredVersion.read(store, key, folder, deployed);
      known.put(key, version);
    }
    return version;
  }

  /** Reads in the background, again after a failure, and returns at once. For one thread. */
  ReadState poll(VersionKey key, FolderName folder, Instant deployed) {
    ReadState pending = new ReadState(null, null);
    ReadState state = states.putIfAbsent(key, pending);
    Deadline retry = retries.get(key);
    if (state == null || (retry != null && retry.hasPassed())) {
      retries.remove(key);
      readers.execute(() -> attempt(key, folder, deployed));
    }
    return state == null ? pending : state;
  }

  void retain(Set<VersionKey> keys) {
    List.of(known, states, retries).forEach(map -> map.keySet().retainAll(keys));
  }

  @Override
  public void close() {
    readers.shutdownNow();
  }

  private void attempt(VersionKey key, FolderName folder, Instant deployed) {
    try {
      states.put(key, new ReadState(Placement.of(read(key, folder, deployed), folder), null));
    } catch (IOException | RuntimeException | Error e) {
      states.put(key, new ReadState(null, "Cannot load " + key + ": " + Errors.describe(e)));
      retries.put(key, Deadline.after(RETRY));
    }
  }
}
