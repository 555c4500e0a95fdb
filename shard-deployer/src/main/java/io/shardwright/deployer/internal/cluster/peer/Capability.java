package io.shardwright.deployer.internal.cluster.peer;

import java.util.Locale;

/** What a release may or may not be able to do. A name never changes its meaning. */
public enum Capability {
  /** Statistics, ranking, sorting, paging and stored fields. */
  SEARCH,
  /** Fuzzy terms and patterns in phrases take in the terms of other shards. */
  VOCABULARY,
  COUNTS,
  HIGHLIGHT,
  EXPLAIN,
  /** A ranking can bring its stored fields along. Without it, they take one more request. */
  INLINE,
  GET,
  CALL,
  /** It sends its view of the cluster to nodes and clients that have lost ZooKeeper. */
  VIEW;

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
