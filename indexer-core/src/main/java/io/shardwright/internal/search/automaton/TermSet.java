package io.shardwright.internal.search.automaton;

import io.shardwright.segment.TermCursor;
import java.io.IOException;

/** A set of terms that may be endless. Immutable. */
public interface TermSet {
  /** Takes the cursor while it stands on a member. It must not move it. */
  @FunctionalInterface
  interface MemberAction {
    void accept(TermCursor cursor) throws IOException;
  }

  /** Returns whether a term is a member. */
  boolean contains(byte[] term);

  /**
   * Visits a dictionary's members in order.
   *
   * @param onStep runs for every term that is looked at, and may throw to end the walk
   */
  void forEach(TermCursor cursor, Runnable onStep, MemberAction action) throws IOException;
}
