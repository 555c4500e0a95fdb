package io.shardwright.deploy;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.Download;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.shard.BuiltIndex;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.time.Instant;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One immutable version of a deployed index. Its files stay until a prune removes it. */
public final class Version {
  private final Store store;
  private final VersionRecord record;
  private volatile @Nullable Manifest manifest;

  Version(Store store, VersionRecord record) {
    this.store = store;
    this.record = record;
  }

  /** Returns its number, which counts the deploys of its name from 1. */
  public long number() {
    return record.number();
  }

  /** Returns when it was deployed. */
  public Instant deployed() {
    return record.deployed();
  }

  /** Returns the folder that holds its manifest and its shards. */
  public Path location() {
    return store.folderOf(record).path();
  }

  /**
   * Returns its shards, schema and routing, once its manifest is verified against the store's log.
   * Readers that are opened from the result read the store in place.
   */
  public BuiltIndex contents() throws IOException {
    manifest();
    return BuiltIndex.open(store.folderOf(record));
  }

  private Manifest manifest() throws IOException {
    Manifest known = manifest;
    if (known == null) {
      known = Build.of(store, record).manifest();
      manifest = known;
    }
    return known;
  }

  /**
   * Copies a shard to a local folder, and verifies every length and checksum. The folder appears
   * whole or not at all. If it exists, it is verified and nothing is copied.
   *
   * @param shard one of the {@linkplain BuiltIndex#shardNames names} of its {@link #contents}
   * @throws CorruptIndexException if a file in the store, or in an existing folder, is wrong
   */
  public void fetchShard(String shard, java.nio.file.Path target) throws IOException {
    ShardInfo info =
        manifest().shards().stream()
            .filter(candidate -> candidate.name().equals(shard))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException(this + " has no shard '" + shard + "'"));
    Download.shard(store.folderOf(record), info, target);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Version version
        && number() == version.number()
        && location().equals(version.location());
  }

  @Override
  public int hashCode() {
    return location().hashCode();
  }

  @Override
  public String toString() {
    return "Version " + number() + " of " + store.name();
  }
}
