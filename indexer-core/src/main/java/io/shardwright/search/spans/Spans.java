package io.shardwright.search.spans;

import java.io.IOException;

/** Walks the documents of one segment that have the terms for a span, and lists their spans. */
abstract class Spans {
  private final SpanList found = new SpanList();
  private int doc = -1;

  final int doc() {
    return doc;
  }

  /** Moves to the first candidate at or after a target, unless it is there already. */
  final int advanceIfBefore(int target) throws IOException {
    if (doc < target) {
      doc = advance(target);
    }
    return doc;
  }

  /** Returns the current candidate's spans, which may be none. Call it once for each at most. */
  final SpanList list() throws IOException {
    found.clear();
    find(found);
    return found;
  }

  /** Returns the first candidate at or after a target that is beyond the current one. */
  abstract int advance(int target) throws IOException;

  abstract void find(SpanList into) throws IOException;

  /** Returns roughly how many candidates there are. */
  abstract long cost();
}
