package io.shardwright.search;

/** Gives all matches of another scorer the same score. */
final class ConstantScorer extends FilterScorer {
  private final float score;

  ConstantScorer(Scorer inner, float score) {
    super(inner);
    this.score = score;
  }

  @Override
  public float score() {
    return score;
  }

  @Override
  public float maxScore(int from, int to) {
    return score;
  }

  @Override
  boolean onlyFilters() {
    return score == 0;
  }
}
