package io.shardwright.search;

import io.shardwright.segment.Postings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The union of many terms' documents in one segment, for queries that do not score by term. */
public final class DocSet {
  private final int maxDoc;
  private final long[] words;
  private final int[] buffer = new int[128];
  private long added;

  /** Creates an empty set for a segment with {@code maxDoc} documents. */
  public DocSet(int maxDoc) {
    this.maxDoc = maxDoc;
    words = new long[(int) ((maxDoc + 63L) >>> 6)];
  }

  /** Adds all documents of postings that have not been moved yet. */
  public void addAll(Postings postings) throws IOException {
    added += postings.docFreq();
    postings.nextDoc();
    while (postings.doc() != Postings.END) {
      int count = postings.drain(Postings.END, buffer, null);
      for (int i = 0; i < count; i++) {
        words[buffer[i] >>> 6] |= 1L << buffer[i];
      }
    }
  }

  /** Returns a scorer that gives each document of the set a score, or null if the set is empty. */
  public @Nullable Scorer scorer(float score) {
    return added == 0 ? null : new SetScorer(score);
  }

  private final class SetScorer extends ScanScorer {
    SetScorer(float score) {
      super(maxDoc, score);
    }

    @Override
    int skipFrom(int target) {
      int index = target >>> 6;
      long word = words[index] & (-1L << target);
      while (word == 0) {
        if (++index == words.length) {
          return END;
        }
        word = words[index];
      }
      return (index << 6) + Long.numberOfTrailingZeros(word);
    }

    @Override
    public long cost() {
      return Math.min(added, maxDoc);
    }

    @Override
    boolean isSinglePhase() {
      return true;
    }
  }
}
