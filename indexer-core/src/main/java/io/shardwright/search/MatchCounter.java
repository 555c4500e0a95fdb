package io.shardwright.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Counts a segment's matches without scoring them, and where it can without visiting them. */
final class MatchCounter {
  /** How many documents a union's bit set covers at a time; it stays in the fastest cache. */
  private static final int WINDOW = 1 << 15;

  /** A term this much more common than the rest of a union is only advanced, and not iterated. */
  private static final int DOMINANCE = 4;

  private final SegmentContext leaf;
  private final int[] docs = new int[ScoreBuffer.BATCH_SIZE];

  private MatchCounter(SegmentContext leaf) {
    this.leaf = leaf;
  }

  static long count(Scorer scorer, SegmentContext leaf) throws IOException {
    if (scorer instanceof MatchAllScorer) {
      return leaf.segment().numDocs();
    } else if (scorer instanceof TermScorer && !leaf.hasDeletions()) {
      return scorer.cost();
    } else if (scorer instanceof DisjunctionScorer union && union.needsOnlyOne()) {
      return new MatchCounter(leaf).countUnion(union.clauses());
    } else if (scorer instanceof ConjunctionScorer conjunction
        && conjunction.lead().isSinglePhase()) {
      return new MatchCounter(leaf).countIntersection(conjunction.clauses());
    }
    return new MatchCounter(leaf).countIntersection(new Scorer[] {scorer});
  }

  private long countIntersection(Scorer[] scorers) throws IOException {
    Scorer[] clauses = scorers.clone();
    Arrays.sort(
        clauses,
        Comparator.comparing((Scorer clause) -> !clause.isSinglePhase())
            .thenComparingLong(Scorer::cost));
    long total = 0;
    for (int from = 0; clauses[0].advanceIfBefore(from) != Scorer.END; ) {
      leaf.checkDeadlineNow();
      int count = clauses[0].readDocs(Scorer.END, docs);
      for (int i = 1; i < clauses.length && count > 0; i++) {
        count = clauses[i].retain(docs, count);
        from = Math.max(from, clauses[i].doc());
      }
      total += keepLive(count);
    }
    return total;
  }

  private long countUnion(Scorer[] scorers) throws IOException {
    List<Scorer> clauses = new ArrayList<>(List.of(scorers));
    Scorer largest = Collections.max(clauses, Comparator.comparingLong(Scorer::cost));
    clauses.remove(largest);
    long others = 0;
    for (Scorer clause : clauses) {
      others += Math.min(clause.cost(), Scorer.END);
    }
    boolean few = others < ScoreBuffer.BATCH_SIZE;
    if (largest instanceof TermScorer
        && !leaf.hasDeletions()
        && (few || largest.cost() > DOMINANCE * others)) {
      return largest.cost()
          + countOutside(
              clauses.size() == 1 ? clauses.get(0) : new DisjunctionScorer(clauses, 1, 1), largest);
    }
    return countBits(scorers);
  }

  /** Counts the matches of one scorer that are not another's. */
  private long countOutside(Scorer scorer, Scorer other) throws IOException {
    long total = 0;
    while (scorer.advanceIfBefore(0) != Scorer.END) {
      leaf.checkDeadlineNow();
      int count = scorer.readDocs(Scorer.END, docs);
      total += count - other.retain(docs, count);
    }
    return total;
  }

  private long countBits(Scorer[] clauses) throws IOException {
    int maxDoc = leaf.segment().maxDoc();
    long[] words = new long[(Math.min(WINDOW, maxDoc) + 63) >>> 6];
    long total = 0;
    while (true) {
      int base = Scorer.END;
      for (Scorer clause : clauses) {
        base = Math.min(base, clause.advanceIfBefore(0));
      }
      if (base == Scorer.END) {
        return total;
      }
      int limit = base + Math.min(WINDOW, maxDoc - base);
      for (Scorer clause : clauses) {
        while (clause.doc() < limit) {
          leaf.checkDeadlineNow();
          int count = keepLive(clause.readDocs(limit, docs));
          for (int i = 0; i < count; i++) {
            int slot = docs[i] - base;
            words[slot >>> 6] |= 1L << slot;
          }
        }
      }
      for (long word : words) {
        total += Long.bitCount(word);
      }
      Arrays.fill(words, 0);
    }
  }

  private int keepLive(int count) {
    if (!leaf.hasDeletions()) {
      return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      docs[kept] = docs[i];
      kept += leaf.isLive(docs[i]) ? 1 : 0;
    }
    return kept;
  }
}
