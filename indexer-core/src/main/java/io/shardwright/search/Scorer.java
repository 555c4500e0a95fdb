package io.shardwright.search;

import io.shardwright.segment.Postings;
import java.io.IOException;

/**
 * Walks one segment's candidates for a query in increasing order, starting before the first, at -1.
 * Every match is a candidate; {@link #matches} tells the two apart. Deleted documents may be among
 * both: the searcher drops them.
 */
public abstract class Scorer {
  /** What {@link #doc} is after the last candidate. */
  public static final int END = Postings.END;

  /** For subclasses. */
  protected Scorer() {}

  /** Returns the current candidate. */
  public abstract int doc();

  /**
   * Moves to the first candidate at or after a target, and returns it. The target is beyond the
   * current candidate, and may be beyond the segment.
   */
  public abstract int advance(int target) throws IOException;

  /** Moves to the next candidate, and returns it. */
  public int nextDoc() throws IOException {
    return advance(doc() + 1);
  }

  /** Returns roughly how many candidates there are. The clause with the fewest leads the others. */
  public abstract long cost();

  /** Returns whether the current candidate matches. It is called at most once for each. */
  public boolean matches() throws IOException {
    return true;
  }

  /** Returns roughly how many steps {@link #matches} takes. Cheap checks go first. */
  public float matchCost() {
    return 0;
  }

  /** Returns the current match's score, which is 0 or more. It is called at most once for each. */
  public abstract float score() throws IOException;

  /** Returns the last document of a range from {@code target} on that is worth bounding as one. */
  public int blockEnd(int target) throws IOException {
    return END;
  }

  /** Returns a score that no match in {@code [from, to]} exceeds, unless it was already passed. */
  public float maxScore(int from, int to) throws IOException {
    return Float.POSITIVE_INFINITY;
  }

  /** Moves on to a document, unless it was passed, and returns whether it matches. */
  public final boolean matchesAt(int target) throws IOException {
    return advanceIfBefore(target) == target && matches();
  }

  /** As {@link #advance}, but stays if the current candidate is at or after the target. */
  final int advanceIfBefore(int target) throws IOException {
    int doc = doc();
    return doc < target ? advance(target) : doc;
  }

  /** Returns whether every candidate is known to match. */
  boolean isSinglePhase() {
    return false;
  }

  /** Returns a score that the current candidate cannot exceed, without confirming it. */
  float candidateBound() throws IOException {
    return Float.POSITIVE_INFINITY;
  }

  /** Returns whether every score is known to be 0. */
  boolean onlyFilters() {
    return false;
  }

  /**
   * Appends the matches among at most {@link ScoreBuffer#BATCH_SIZE} candidates, from the current
   * one up to a limit, and moves past them.
   */
  void read(int limit, ScoreBuffer buffer) throws IOException {
    for (int doc = doc(), step = 0;
        doc < limit && step < ScoreBuffer.BATCH_SIZE;
        doc = nextDoc(), step++) {
      if (matches()) {
        buffer.add(doc, score());
      }
    }
  }

  /** As {@link #read}, without scores. It returns how many matches it has put into the array. */
  int readDocs(int limit, int[] docs) throws IOException {
    int count = 0;
    for (int doc = doc(), step = 0; doc < limit && step < docs.length; doc = nextDoc(), step++) {
      if (matches()) {
        docs[count++] = doc;
      }
    }
    return count;
  }

  /** Keeps those of some increasing documents that match, and returns how many they are. */
  int retain(int[] docs, int count) throws IOException {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (matchesAt(docs[i])) {
        docs[kept++] = docs[i];
      }
    }
    return kept;
  }
}
