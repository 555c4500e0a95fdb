package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the top hits of a sum of optional clauses by block-max MaxScore (Turtle and Flood; Ding and
 * Suel). In each window of documents, some clauses are <em>non-essential</em>: the sum of their
 * bounds is too low for a top hit. Only the essential clauses are iterated. The others, mostly
 * common words, are advanced to the candidates that the essential ones found.
 */
final class MaxScoreBulkScorer {
  /** How many documents the scores of several essential clauses are gathered for at a time. */
  private static final int INNER_WINDOW = 1024;

  /** Bounding a window costs time for every clause, so windows grow with the clauses' number. */
  private static final int WINDOW_PER_CLAUSE = 64;

  private final Scorer[] clauses;
  private final List<Scorer> filters;
  private final SegmentContext leaf;
  private final ScoreHitQueue top;
  private final MaxScoreCandidates candidates;
  private final float[] bounds;
  private final long[] byBoundPerCost;

  /** The clauses by increasing bound per cost. The non-essential ones come first. */
  private final int[] order;

  /** For each length of a prefix of the order, the sum of its bounds. */
  private final double[] prefixBounds;

  private int firstEssential;
  private long[] present = {};
  private double[] sums = {};

  /** A hit must match all filters too. */
  MaxScoreBulkScorer(
      Scorer[] clauses, List<Scorer> filters, SegmentContext leaf, ScoreHitQueue top) {
    this.clauses = clauses;
    this.filters = filters;
    this.leaf = leaf;
    this.top = top;
    candidates = new MaxScoreCandidates(clauses, top);
    bounds = new float[clauses.length];
    byBoundPerCost = new long[clauses.length];
    order = new int[clauses.length];
    Arrays.setAll(order, clause -> clause);
    prefixBounds = new double[clauses.length + 1];
  }

  void rank() throws IOException {
    int last = leaf.segment().maxDoc() - 1;
    for (int from = 0; from <= last; ) {
      leaf.checkDeadlineNow();
      int to = Math.min(windowEnd(from), last);
      bound(from, to);
      rankWindow(from, to + 1);
      from = to + 1;
    }
  }

  /** Follows the blocks of the clauses that were essential in the window before. */
  private int windowEnd(int from) throws IOException {
    int end = Scorer.END;
    for (int i = Math.min(firstEssential, order.length - 1); i < order.length; i++) {
      Scorer clause = clauses[order[i]];
      if (clause.doc() != Scorer.END) {
        end = Math.min(end, clause.blockEnd(Math.max(from, clause.doc())));
      }
    }
    return (int)
        Math.max(end, Math.min(Scorer.END, from + (long) WINDOW_PER_CLAUSE * clauses.length));
  }

  private void bound(int from, int to) throws IOException {
    for (int clause = 0; clause < clauses.length; clause++) {
      bounds[clause] = clauses[clause].maxScore(from, to);
      float boundPerCost = bounds[clause] / (1 + (float) clauses[clause].cost());
      // The bits of floats that are not negative order as their values do.
      byBoundPerCost[clause] = (long) Float.floatToRawIntBits(boundPerCost) << 32 | clause;
    }
    Arrays.sort(byBoundPerCost);
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) byBoundPerCost[i];
      prefixBounds[i + 1] = prefixBounds[i] + bounds[order[i]];
    }
    firstEssential = 0;
  }

  private void rankWindow(int from, int limit) throws IOException {
    while (true) {
      leaf.checkDeadlineNow();
      while (firstEssential < order.length
          && !MaxScoreCandidates.mayExceed(prefixBounds[firstEssential + 1], top.threshold())) {
        firstEssential++;
      }
      int first = limit;
      int second = limit;
      int leader = -1;
      for (int i = firstEssential; i < order.length; i++) {
        int doc = clauses[order[i]].advanceIfBefore(from);
        second = Math.min(second, Math.max(first, doc));
        if (doc < first) {
          first = doc;
          leader = order[i];
        }
      }
      if (first == limit) {
        return;
      }
      candidates.clear();
      if (second == limit || second - first >= INNER_WINDOW) {
        candidates.start(leader, second, prefixBounds[firstEssential]);
      } else {
        gather(first, first + Math.min(limit - first, INNER_WINDOW));
      }
      for (int i = firstEssential - 1; i >= 0 && !candidates.isEmpty(); i--) {
        candidates.probe(order[i], prefixBounds[i], false);
      }
      candidates.finish(leaf, filters);
    }
  }

  /**
   * Starts with all essential clauses' matches in an inner window, merged through a table by
   * document.
   */
  private void gather(int base, int limit) throws IOException {
    if (sums.length == 0) {
      present = new long[INNER_WINDOW / Long.SIZE];
      sums = new double[INNER_WINDOW];
    }
    for (int i = firstEssential; i < order.length; i++) {
      Scorer clause = clauses[order[i]];
      ScoreBuffer buffer = candidates.buffer(order[i]);
      while (clause.doc() < limit) {
        leaf.checkDeadlineNow();
        clause.read(limit, buffer);
      }
      for (int j = 0; j < buffer.size; j++) {
        int slot = buffer.docs[j] - base;
        present[slot >>> 6] |= 1L << slot;
        sums[slot] += buffer.scores[j];
      }
    }
    float threshold = top.threshold();
    for (int index = 0; index < present.length; index++) {
      for (long word = present[index]; word != 0; word &= word - 1) {
        int slot = (index << 6) + Long.numberOfTrailingZeros(word);
        if (MaxScoreCandidates.mayExceed(sums[slot] + prefixBounds[firstEssential], threshold)) {
          candidates.add(base + slot, sums[slot]);
        }
        sums[slot] = 0;
      }
      present[index] = 0;
    }
  }
}
