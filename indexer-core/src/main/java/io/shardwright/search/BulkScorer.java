package io.shardwright.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a segment's best hits, and skips the blocks whose score bounds cannot beat the worst hit so
 * far. This one suits any scorer; sums and conjunctions have faster ones.
 */
final class BulkScorer {
  private BulkScorer() {}

  /** Offers to {@code top} every match that can enter it. */
  static void rank(Scorer scorer, SegmentContext pass, ScoreHitQueue top) throws IOException {
    if (scorer instanceof DisjunctionScorer union && union.isSum()) {
      new MaxScoreBulkScorer(union.clauses(), List.of(), pass, top).rank();
    } else if (scorer instanceof ConjunctionScorer conjunction) {
      rankConjunction(conjunction, pass, top);
    } else if (scorer.isExact()) {
      new ConjunctionBulkScorer(new Scorer[] {scorer}, scorer, pass, top).rank(0);
    } else {
      rankByBlocks(scorer, fill(scorer, pass, top), pass, top);
    }
  }

  private static void rankConjunction(
      ConjunctionScorer conjunction, SegmentContext pass, ScoreHitQueue top) throws IOException {
    Scorer lead = conjunction.lead();
    if (lead instanceof DisjunctionScorer union && union.isSum()) {
      List<Scorer> others = new ArrayList<>(List.of(conjunction.clauses()));
      others.remove(lead);
      if (others.stream().allMatch(Scorer::onlyFilters)) {
        new MaxScoreBulkScorer(union.clauses(), others, pass, top).rank();
        return;
      }
    }
    int from = fill(conjunction, pass, top);
    if (from != Scorer.END && lead.isExact()) {
      new ConjunctionBulkScorer(conjunction.clauses(), lead, pass, top).rank(from);
    } else {
      rankByBlocks(conjunction, from, pass, top);
    }
  }

  /** Takes matches while there is room for any, and returns the first candidate not looked at. */
  private static int fill(Scorer scorer, SegmentContext pass, ScoreHitQueue top)
      throws IOException {
    int doc = scorer.nextDoc();
    for (; doc != Scorer.END && top.threshold() < 0; doc = scorer.nextDoc()) {
      offer(scorer, doc, pass, top);
    }
    return doc;
  }

  private static void rankByBlocks(Scorer scorer, int first, SegmentContext pass, ScoreHitQueue top)
      throws IOException {
    int last = pass.segment().maxDoc() - 1;
    for (int from = first; from <= last; ) {
      pass.checkDeadline();
      int to = Math.min(scorer.blockEnd(from), last);
      float bound = scorer.maxScore(from, to);
      if (bound > top.threshold()) {
        for (int doc = scorer.reach(from);
            doc <= to && bound > top.threshold();
            doc = scorer.nextDoc()) {
          if (scorer.candidateBound() > top.threshold()) {
            offer(scorer, doc, pass, top);
          }
        }
      }
      from = Math.max(to + 1, scorer.doc());
    }
  }

  private static void offer(Scorer scorer, int doc, SegmentContext pass, ScoreHitQueue top)
      throws IOException {
    pass.checkDeadline();
    if (pass.isLive(doc) && scorer.matches()) {
      top.offer(pass.index(), doc, scorer.score());
    }
  }
}
