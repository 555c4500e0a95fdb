package io.shardwright.search;

/** Matches every document. */
final class MatchAllScorer extends ScanScorer {
  MatchAllScorer(int maxDoc, float score) {
    super(maxDoc, score);
  }

  @Override
  boolean isSinglePhase() {
    return true;
  }
}
