package io.shardwright.deployer.internal.cluster.plan;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the leader has decided.
 *
 * @param store the location of the store, as the leader spells it
 * @param replication how many owners a shard has, where there are enough nodes
 */
public record AllocationPlan(String store, int replication, SortedMap<String, Index> indexes) {
  /**
   * One name in the store.
   *
   * @param sequence the number of the log entry that it follows
   * @param serving the version that queries go to
   * @param next the version that takes over once it is ready
   * @param error why the leader cannot tell what the store asks for
   */
  public record Index(
      long sequence,
      @Nullable Placement serving,
      @Nullable Placement next,
      @Nullable String error) {
    static final Index EMPTY = new Index(0, null, null, null);

    /** Returns its versions, the one that the store asks for last. */
    public List<Placement> versions() {
      return Stream.of(serving, next).filter(Objects::nonNull).toList();
    }
  }

  /** Returns the versions of all indexes. */
  public List<Placement> versions() {
    return indexes.values().stream().flatMap(index -> index.versions().stream()).toList();
  }
}
