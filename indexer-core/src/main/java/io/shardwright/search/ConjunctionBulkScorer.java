package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the top hits of a conjunction by the blocks of its leading clause. A block is skipped if
 * all clauses' bounds together are too low. Otherwise the lead is scored first, and the other
 * clauses move only to those of its documents that they could lift high enough.
 */
final class ConjunctionBulkScorer {
  private final Scorer[] clauses;
  private final SegmentContext leaf;
  private final ScoreHitQueue top;
  private final MaxScoreCandidates candidates;

  /** The clauses in the order in which they are evaluated. */
  private final int[] order;

  /** For each step of that order, the most that the later clauses can add. */
  private final double[] rest;

  ConjunctionBulkScorer(Scorer[] clauses, Scorer lead, SegmentContext leaf, ScoreHitQueue top) {
    this.clauses = clauses;
    this.leaf = leaf;
    this.top = top;
    candidates = new MaxScoreCandidates(clauses, top);
    Integer[] sorted = new Integer[clauses.length];
    Arrays.setAll(sorted, clause -> clause);
    Arrays.sort(sorted, (a, b) -> compareClauses(clauses[a], clauses[b], lead));
    order = new int[clauses.length];
    Arrays.setAll(order, step -> sorted[step]);
    rest = new double[clauses.length];
  }

  /** The lead goes first, then what is cheap to confirm, then what is rare. */
  private static int compareClauses(Scorer a, Scorer b, Scorer lead) {
    int sorted = Boolean.compare(a != lead, b != lead);
    sorted = sorted != 0 ? sorted : Float.compare(a.matchCost(), b.matchCost());
    return sorted != 0 ? sorted : Long.compare(a.cost(), b.cost());
  }

  /** Ranks the documents from {@code first} on. */
  void rank(int first) throws IOException {
    Scorer lead = clauses[order[0]];
    int last = leaf.segment().maxDoc() - 1;
    for (int from = first; from <= last; ) {
      leaf.checkDeadlineNow();
      int to = Math.min(lead.blockEnd(from), last);
      for (int step = order.length - 1; step > 0; step--) {
        rest[step - 1] = rest[step] + clauses[order[step]].maxScore(from, to);
      }
      double bound = rest[0] + lead.maxScore(from, to);
      while (from <= to
          && MaxScoreCandidates.mayExceed(bound, top.threshold())
          && lead.advanceIfBefore(from) <= to) {
        scoreBatch(to + 1);
        from = furthest();
      }
      from = Math.max(to + 1, furthest());
    }
  }

  private void scoreBatch(int limit) throws IOException {
    leaf.checkDeadlineNow();
    candidates.clear();
    candidates.start(order[0], limit, rest[0]);
    for (int step = 1; step < order.length && !candidates.isEmpty(); step++) {
      candidates.probe(order[step], rest[step], true);
    }
    candidates.finish(leaf, List.of());
  }

  private int furthest() {
    int doc = 0;
    for (Scorer clause : clauses) {
      doc = Math.max(doc, clause.doc());
    }
    return doc;
  }
}
