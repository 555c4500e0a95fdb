package io.shardwright.internal.search.automaton;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.util.Arrays;

/** Intersects a dictionary with an automaton, and seeks past the terms that cannot match. */
final class AutomatonIntersection {
  private final Automaton automaton;
  private final TermCursor cursor;

  /** For each code point of the current term: where it starts, and the state before it. */
  private int[] offsets = new int[0];

  private int[] states = new int[0];

  AutomatonIntersection(Automaton automaton, TermCursor cursor) {
    this.automaton = automaton;
    this.cursor = cursor;
  }

  void run(Runnable onStep, TermSet.MemberAction action) throws IOException {
    boolean more = cursor.next();
    while (more) {
      onStep.run();
      byte[] term = cursor.termBytes();
      int length = cursor.termLength();
      if (length > states.length) {
        states = new int[2 * length];
        offsets = new int[2 * length];
      }
      int state = 0;
      int read = 0;
      for (int at = 0; at < length && state != Automaton.NONE; at += CodePoints.width(term[at])) {
        states[read] = state;
        offsets[read++] = at;
        state = automaton.step(state, CodePoints.read(term, at, length));
      }
      if (state != Automaton.NONE && automaton.accepts(state)) {
        action.accept(cursor);
      }
      more = state == Automaton.NONE ? seekPast(term, length, read) : cursor.next();
    }
  }

  /**
   * Seeks to the smallest prefix above the term that the automaton can still accept. The automaton
   * rejected the term after {@code read} code points.
   */
  private boolean seekPast(byte[] term, int length, int read) throws IOException {
    for (int i = read - 1; i >= 0; i--) {
      int raised =
          automaton.nextLiveCodePoint(states[i], CodePoints.read(term, offsets[i], length));
      if (raised != Automaton.NONE) {
        byte[] room = Arrays.copyOf(term, offsets[i] + Integer.BYTES);
        byte[] target = Arrays.copyOf(room, CodePoints.write(raised, room, offsets[i]));
        // A term that is not valid UTF-8 may sort above its target, and must not be met again.
        boolean ahead = Arrays.compareUnsigned(target, 0, target.length, term, 0, length) > 0;
        return ahead ? cursor.seekCeiling(target) : cursor.next();
      }
    }
    return false;
  }
}
