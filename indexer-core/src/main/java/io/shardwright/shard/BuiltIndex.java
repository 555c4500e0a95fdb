package io.shardwright.shard;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.build.output.ShardSetChecker;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Schema;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.FolderTree;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A manifest and its shards. It holds no open file and needs no closing; threads may share it. */
public final class BuiltIndex {
  private final ShardSet shards;

  private BuiltIndex(ShardSet shards) {
    this.shards = shards;
  }

  /**
   * Reads the manifest in a build's output folder, or in the folder of a deployed version.
   *
   * @throws CorruptIndexException if any byte of the manifest has changed
   * @throws UnsupportedFormatException if a newer release wrote it
   */
  public static BuiltIndex open(FolderTree folder) throws IOException {
    return new BuiltIndex(ShardSet.open(folder));
  }

  /**
   * Verifies every checksum and structure, as the command {@code check} does.
   *
   * @return a sentence for each file that is damaged, missing or stray; none for a sound index
   */
  public static List<String> check(FolderTree folder) throws IOException {
    return ShardSetChecker.check(folder).stream().map(ShardSetChecker.Damage::message).toList();
  }

  /** Returns what the shards are: {@code native}, {@code lucene}, or the kind of other content. */
  public String outputFormat() {
    return shards.manifest().outputFormat();
  }

  /** Returns the schema. Native and Lucene shards always have one. */
  public Optional<Schema> schema() {
    return shards.manifest().schema();
  }

  /** Returns how ids map to shards. Native and Lucene shards always have a routing. */
  public Optional<Routing> routing() {
    return shards.manifest().routing();
  }

  /** Returns the names of the shards' folders, in the order of their numbers. */
  public List<String> shardNames() {
    return shards.manifest().shards().stream().map(ShardInfo::name).toList();
  }

  /** Returns the number of documents in all shards, deleted ones aside. */
  public long numDocs() {
    return shards.manifest().documents();
  }

  /** Returns the length of all files that the manifest lists. */
  public long bytes() {
    return shards.manifest().bytes();
  }

  /** Opens all native shards as one index, so that scores do not depend on their number. */
  public IndexReader openReader() throws IOException {
    return shards.openReader();
  }

  /** Opens one native shard, by its number. */
  public IndexReader openShard(int shard) throws IOException {
    return shards.openShard(shard);
  }
}
