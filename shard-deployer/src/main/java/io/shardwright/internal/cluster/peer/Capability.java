package io.shardwright.internal.cluster.peer;

import java.util.Locale;

/** What a release may or may not be able to do. A word never changes its meaning. */
public enum Capability {
  /** Statistics, ranking, sorting, paging and stored fields. */
  SEARCH,
  /** Fuzzy terms and patterns in phrases take in the terms of other shards. */
  VOCABULARY,
  COUNTS,
  HIGHLIGHT,
  EXPLAIN,
  /** A ranking can bring its stored fields along. Without it, they take one more round. */
  INLINE,
  GET,
  CALL,
  /** It tells its view of the cluster to those who have lost ZooKeeper. */
  VIEW;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
