package io.shardwright.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a segment's best hits, and skips the blocks whose score bounds cannot beat the worst hit so
 * far. Sums and conjunctions go to faster classes; the loop here suits any scorer.
 */
final class BulkScorer {
  private BulkScorer() {}

  /** Offers to {@code top} every match that can enter it. */
  static void rank(Scorer scorer, SegmentContext leaf, ScoreHitQueue top) throws IOException {
    if (scorer instanceof DisjunctionScorer union && union.isSum()) {
      new MaxScoreBulkScorer(union.clauses(), List.of(), leaf, top).rank();
    } else if (scorer instanceof ConjunctionScorer conjunction) {
      rankConjunction(conjunction, leaf, top);
    } else if (scorer.isSinglePhase()) {
      new ConjunctionBulkScorer(new Scorer[] {scorer}, scorer, leaf, top).rank(0);
    } else {
      rankByBlocks(scorer, fill(scorer, leaf, top), leaf, top);
    }
  }

  private static void rankConjunction(
      ConjunctionScorer conjunction, SegmentContext leaf, ScoreHitQueue top) throws IOException {
    Scorer lead = conjunction.lead();
    if (lead instanceof DisjunctionScorer union && union.isSum()) {
      List<Scorer> others = new ArrayList<>(List.of(conjunction.clauses()));
      others.remove(lead);
      if (others.stream().allMatch(Scorer::onlyFilters)) {
        new MaxScoreBulkScorer(union.clauses(), others, leaf, top).rank();
        return;
      }
    }
    int from = fill(conjunction, leaf, top);
    if (from != Scorer.END && lead.isSinglePhase()) {
      new ConjunctionBulkScorer(conjunction.clauses(), lead, leaf, top).rank(from);
    } else {
      rankByBlocks(conjunction, from, leaf, top);
    }
  }

  /** Takes matches while there is room for any, and returns the first candidate not looked at. */
  private static int fill(Scorer scorer, SegmentContext leaf, ScoreHitQueue top)
      throws IOException {
    int doc = scorer.nextDoc();
    for (; doc != Scorer.END && top.threshold() < 0; doc = scorer.nextDoc()) {
      offer(scorer, doc, leaf, top);
    }
    return doc;
  }

  private static void rankByBlocks(Scorer scorer, int first, SegmentContext leaf, ScoreHitQueue top)
      throws IOException {
    int last = leaf.segment().maxDoc() - 1;
    for (int from = first; from <= last; ) {
      leaf.checkDeadline();
      int to = Math.min(scorer.blockEnd(from), last);
      float bound = scorer.maxScore(from, to);
      if (bound > top.threshold()) {
        for (int doc = scorer.advanceIfBefore(from);
            doc <= to && bound > top.threshold();
            doc = scorer.nextDoc()) {
          if (scorer.candidateBound() > top.threshold()) {
            offer(scorer, doc, leaf, top);
          }
        }
      }
      from = Math.max(to + 1, scorer.doc());
    }
  }

  private static void offer(Scorer scorer, int doc, SegmentContext leaf, ScoreHitQueue top)
      throws IOException {
    leaf.checkDeadline();
    if (leaf.isLive(doc) && scorer.matches()) {
      top.offer(leaf.index(), doc, scorer.score());
    }
  }
}
