package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Ranks a sum of optional clauses by block-max MaxScore (Turtle and Flood; Ding and Suel). In each
 * window of documents, the clauses whose bounds together cannot beat the worst hit are
 * <em>weak</em>: a document that has only those is of no interest. The strong clauses are read, and
 * the weak ones, which are mostly the common words, only asked about what the strong ones found.
 */
final class MaxScoreBulkScorer {
  /** How many documents the scores of several strong clauses are gathered for at a time. */
  private static final int SPAN = 1024;

  /** Bounding a window costs time for every clause, so windows grow with the clauses' number. */
  private static final int WINDOW_PER_CLAUSE = 64;

  private final Scorer[] clauses;
  private final List<Scorer> filters;
  private final SegmentContext pass;
  private final ScoreHitQueue top;
  private final MaxScoreCandidates contenders;
  private final float[] bounds;
  private final long[] byWorth;

  /** The clauses, those that are cheapest to do without first. The weak ones are a prefix. */
  private final int[] order;

  /** For each length of a prefix of the order, the sum of its bounds. */
  private final double[] prefixBounds;

  private int weak;
  private long[] present = {};
  private double[] sums = {};

  /** A hit must match all filters too. */
  MaxScoreBulkScorer(
      Scorer[] clauses, List<Scorer> filters, SegmentContext pass, ScoreHitQueue top) {
    this.clauses = clauses;
    this.filters = filters;
    this.pass = pass;
    this.top = top;
    contenders = new MaxScoreCandidates(clauses, top);
    bounds = new float[clauses.length];
    byWorth = new long[clauses.length];
    order = new int[clauses.length];
    Arrays.setAll(order, clause -> clause);
    prefixBounds = new double[clauses.length + 1];
  }

  void rank() throws IOException {
    int last = pass.segment().maxDoc() - 1;
    for (int from = 0; from <= last; ) {
      pass.readClock();
      int to = Math.min(windowEnd(from), last);
      bound(from, to);
      rankWindow(from, to + 1);
      from = to + 1;
    }
  }

  /** Follows the blocks of the clauses that were strong in the window before. */
  private int windowEnd(int from) throws IOException {
    int end = Scorer.END;
    for (int i = Math.min(weak, order.length - 1); i < order.length; i++) {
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
      float worth = bounds[clause] / (1 + (float) clauses[clause].cost());
      // The bits of floats that are not negative order as their values do.
      byWorth[clause] = (long) Float.floatToRawIntBits(worth) << 32 | clause;
    }
    Arrays.sort(byWorth);
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) byWorth[i];
      prefixBounds[i + 1] = prefixBounds[i] + bounds[order[i]];
    }
    weak = 0;
  }

  private void rankWindow(int from, int limit) throws IOException {
    while (true) {
      pass.readClock();
      while (weak < order.length
          && !MaxScoreCandidates.mayExceed(prefixBounds[weak + 1], top.threshold())) {
        weak++;
      }
      int first = limit;
      int second = limit;
      int leader = -1;
      for (int i = weak; i < order.length; i++) {
        int doc = clauses[order[i]].reach(from);
        second = Math.min(second, Math.max(first, doc));
        if (doc < first) {
          first = doc;
          leader = order[i];
        }
      }
      if (first == limit) {
        return;
      }
      contenders.clear();
      if (second == limit || second - first >= SPAN) {
        contenders.start(leader, second, prefixBounds[weak]);
      } else {
        gather(first, first + Math.min(limit - first, SPAN));
      }
      for (int i = weak - 1; i >= 0 && !contenders.isEmpty(); i--) {
        contenders.probe(order[i], prefixBounds[i], false);
      }
      contenders.finish(pass, filters);
    }
  }

  /** Starts with all strong clauses' matches in a span, merged through a table by document. */
  private void gather(int base, int limit) throws IOException {
    if (sums.length == 0) {
      present = new long[SPAN / Long.SIZE];
      sums = new double[SPAN];
    }
    for (int i = weak; i < order.length; i++) {
      Scorer clause = clauses[order[i]];
      ScoreBuffer batch = contenders.batch(order[i]);
      while (clause.doc() < limit) {
        pass.readClock();
        clause.read(limit, batch);
      }
      for (int j = 0; j < batch.size; j++) {
        int slot = batch.docs[j] - base;
        present[slot >>> 6] |= 1L << slot;
        sums[slot] += batch.scores[j];
      }
    }
    float threshold = top.threshold();
    for (int index = 0; index < present.length; index++) {
      for (long word = present[index]; word != 0; word &= word - 1) {
        int slot = (index << 6) + Long.numberOfTrailingZeros(word);
        if (MaxScoreCandidates.mayExceed(sums[slot] + prefixBounds[weak], threshold)) {
          contenders.add(base + slot, sums[slot]);
        }
        sums[slot] = 0;
      }
      present[index] = 0;
    }
  }
}
