package io.shardwright.search;

import java.io.IOException;

/** Matches every document, and scores it as another scorer does, or 0 where that has no match. */
final class OptionalScorer extends ScanScorer {
  private final Scorer optional;

  OptionalScorer(Scorer optional, int maxDoc) {
    super(maxDoc, 0);
    this.optional = optional;
  }

  @Override
  public long cost() {
    return Long.MAX_VALUE;
  }

  @Override
  public float score() throws IOException {
    return optional.matchesAt(doc()) ? optional.score() : 0;
  }

  @Override
  public int blockEnd(int target) throws IOException {
    return optional.blockEnd(target);
  }

  @Override
  public float maxScore(int from, int to) throws IOException {
    return optional.maxScore(from, to);
  }

  @Override
  boolean isSinglePhase() {
    return true;
  }
}
