package io.shardwright.search;

/** Matches every document, with a score of 1. */
public record MatchAllQuery() implements Query {
  @Override
  public Weight weight(SearchContext context, float boost) {
    return Weight.named(this, segment -> new MatchAllScorer(segment.maxDoc(), boost));
  }

  @Override
  public String toString() {
    return "*:*";
  }
}
