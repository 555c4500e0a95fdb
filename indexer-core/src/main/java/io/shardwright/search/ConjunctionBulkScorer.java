package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Ranks a conjunction by the blocks of its leading clause. A block is skipped if all clauses'
 * bounds together are too low. Otherwise the lead is scored first, and the other clauses move only
 * to those of its documents that they could lift high enough.
 */
final class ConjunctionBulkScorer {
  private final Scorer[] clauses;
  private final SegmentContext pass;
  private final ScoreHitQueue top;
  private final MaxScoreCandidates contenders;

  /** The clauses in the order of their turns. */
  private final int[] turns;

  /** For each turn, the most that the later ones can add. */
  private final double[] rest;

  ConjunctionBulkScorer(Scorer[] clauses, Scorer lead, SegmentContext pass, ScoreHitQueue top) {
    this.clauses = clauses;
    this.pass = pass;
    this.top = top;
    contenders = new MaxScoreCandidates(clauses, top);
    Integer[] order = new Integer[clauses.length];
    Arrays.setAll(order, clause -> clause);
    Arrays.sort(order, (a, b) -> compareTurns(clauses[a], clauses[b], lead));
    turns = new int[clauses.length];
    Arrays.setAll(turns, turn -> order[turn]);
    rest = new double[clauses.length];
  }

  /** The lead goes first, then what is cheap to confirm, then what is rare. */
  private static int compareTurns(Scorer a, Scorer b, Scorer lead) {
    int order = Boolean.compare(a != lead, b != lead);
    order = order != 0 ? order : Float.compare(a.matchCost(), b.matchCost());
    return order != 0 ? order : Long.compare(a.cost(), b.cost());
  }

  /** Ranks the documents from {@code first} on. */
  void rank(int first) throws IOException {
    Scorer lead = clauses[turns[0]];
    int last = pass.segment().maxDoc() - 1;
    for (int from = first; from <= last; ) {
      pass.readClock();
      int to = Math.min(lead.blockEnd(from), last);
      for (int turn = turns.length - 1; turn > 0; turn--) {
        rest[turn - 1] = rest[turn] + clauses[turns[turn]].maxScore(from, to);
      }
      double bound = rest[0] + lead.maxScore(from, to);
      while (from <= to
          && MaxScoreCandidates.mayExceed(bound, top.threshold())
          && lead.reach(from) <= to) {
        step(to + 1);
        from = furthest();
      }
      from = Math.max(to + 1, furthest());
    }
  }

  private void step(int limit) throws IOException {
    pass.readClock();
    contenders.clear();
    contenders.start(turns[0], limit, rest[0]);
    for (int turn = 1; turn < turns.length && !contenders.isEmpty(); turn++) {
      contenders.probe(turns[turn], rest[turn], true);
    }
    contenders.finish(pass, List.of());
  }

  private int furthest() {
    int doc = 0;
    for (Scorer clause : clauses) {
      doc = Math.max(doc, clause.doc());
    }
    return doc;
  }
}
