package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import java.io.IOException;
import java.time.Instant;

/**
 * All that is needed to fetch and to open the shards of a version.
 *
 * @param source its folder in the store, which is not touched while the local files are sound
 */
public record StoredVersion(VersionKey key, Instant deployed, Manifest manifest, Folder source) {
  /** Reads and verifies the manifest of a version that the log of {@code STORE/NAME} names. */
  public static StoredVersion read(Folder store, String index, VersionRecord version)
      throws IOException {
    return read(store, VersionKey.of(index, version), version.folder(), version.deployed());
  }

  /** Reads the manifest in a version's folder, and verifies it by the digest in the key. */
  public static StoredVersion read(
      Folder store, VersionKey key, FolderName folder, Instant deployed) throws IOException {
    Build build = Build.of(StoreWatcher.indexIn(store, key.index()), folder, key.digest());
    return new StoredVersion(key, deployed, build.manifest(), build.folder());
  }

  public ShardInfo shard(String name) {
    return manifest.shards().stream()
        .filter(shard -> shard.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no " + name + " in " + key));
  }
}
