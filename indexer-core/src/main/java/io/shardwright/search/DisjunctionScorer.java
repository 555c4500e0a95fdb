package io.shardwright.search;

import java.io.IOException;
import java.util.List;

/** Matches where enough clauses do. It scores the best of them, plus a share of the others. */
final class DisjunctionScorer extends Scorer {
  private final Scorer[] clauses;
  private final int minimum;
  private final float share;
  private final DocHeap heap;
  private final boolean exact;
  private final long cost;
  private final int[] matching;
  private final float[] scores;
  private int matchCount;

  /** A share of 1 makes the score a plain sum. */
  DisjunctionScorer(List<Scorer> scorers, int minimum, float share) {
    clauses = scorers.toArray(new Scorer[0]);
    this.minimum = minimum;
    this.share = share;
    heap = new DocHeap(clauses.length);
    matching = new int[clauses.length];
    scores = new float[clauses.length];
    boolean allExact = true;
    long sum = 0;
    for (Scorer clause : clauses) {
      allExact &= clause.isSinglePhase();
      sum += Math.min(clause.cost(), END);
    }
    exact = allExact && minimum == 1;
    cost = sum;
  }

  @Override
  public int doc() {
    return heap.doc();
  }

  @Override
  public int advance(int target) throws IOException {
    while (heap.doc() < target) {
      heap.moved(clauses[heap.clause()].advance(target));
    }
    return heap.doc();
  }

  @Override
  public long cost() {
    return cost;
  }

  @Override
  public boolean matches() throws IOException {
    if (exact) {
      return true;
    }
    int candidates = heap.listLowest(matching);
    matchCount = 0;
    for (int i = 0; i < candidates && matchCount + candidates - i >= minimum; i++) {
      if (clauses[matching[i]].matches()) {
        matching[matchCount++] = matching[i];
      }
    }
    return matchCount >= minimum;
  }

  @Override
  public float matchCost() {
    float sum = exact ? 0 : 1;
    for (Scorer clause : clauses) {
      sum += clause.matchCost();
    }
    return sum;
  }

  @Override
  public float score() throws IOException {
    int count = exact ? heap.listLowest(matching) : matchCount;
    for (int i = 0; i < count; i++) {
      scores[i] = clauses[matching[i]].score();
    }
    return combine(scores, count, share);
  }

  /** Written so that the result never falls when a score rises, which makes it a bound too. */
  static float combine(float[] scores, int count, float share) {
    double sum = 0;
    float best = 0;
    for (int i = 0; i < count; i++) {
      sum += scores[i];
      best = Math.max(best, scores[i]);
    }
    return best == Float.POSITIVE_INFINITY ? best : (float) (share * sum + (1.0 - share) * best);
  }

  @Override
  public int blockEnd(int target) throws IOException {
    int end = END;
    for (Scorer clause : clauses) {
      end = Math.min(end, clause.blockEnd(target));
    }
    return end;
  }

  @Override
  public float maxScore(int from, int to) throws IOException {
    for (int i = 0; i < clauses.length; i++) {
      scores[i] = clauses[i].maxScore(from, to);
    }
    return combine(scores, clauses.length, share);
  }

  @Override
  boolean isSinglePhase() {
    return exact;
  }

  /** Returns the clauses in the query's order. */
  Scorer[] clauses() {
    return clauses;
  }

  boolean needsOnlyOne() {
    return minimum == 1;
  }

  /** Returns whether any clause is enough, and the score is the sum of all. */
  boolean isSum() {
    return minimum == 1 && share == 1;
  }
}
