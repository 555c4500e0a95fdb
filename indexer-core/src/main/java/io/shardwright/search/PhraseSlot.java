package io.shardwright.search;

import io.shardwright.segment.Postings;
import java.io.IOException;

/** Walks the positions of one slot of a phrase in the current document. */
final class PhraseSlot {
  /** The slot's distance from the phrase's first. */
  final int offset;

  final Postings postings;

  /** Where the phrase would start, if this slot's current position were part of it. */
  int start;

  private int remaining;

  PhraseSlot(int offset, Postings postings) {
    this.offset = offset;
    this.postings = postings;
  }

  /** Moves to the first position in the postings' current document. */
  void first() throws IOException {
    remaining = postings.freq() - 1;
    start = postings.nextPosition() - offset;
  }

  /** Moves to the next position, and returns whether there is one. */
  boolean next() throws IOException {
    if (remaining == 0) {
      return false;
    }
    remaining--;
    start = postings.nextPosition() - offset;
    return true;
  }

  /** Moves until {@link #start} is at or after a target, and returns whether it got there. */
  boolean advanceIfBefore(int target) throws IOException {
    while (start < target) {
      if (!next()) {
        return false;
      }
    }
    return true;
  }

  int position() {
    return start + offset;
  }
}
