package io.shardwright.internal.search.automaton;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The terms that an expression matches as a whole. */
public final class Automaton implements TermSet {
  static final int NONE = -1;

  private final DfaState[] states;
  private final boolean[] isLive;

  private Automaton(List<DfaState> states) {
    this.states = states.toArray(new DfaState[0]);
    isLive = new boolean[states.size()];
    markLiveStates();
  }

  /**
   * Builds an expression's automaton.
   *
   * @param onProgress runs after every hundredth of the work that is allowed, and may throw
   * @throws TooComplexException if it would be too large
   */
  public static Automaton of(Expression expression, Runnable onProgress) {
    WorkLimit limit = new WorkLimit(onProgress);
    return new Automaton(Determinizer.run(new Nfa(expression, limit, 0), limit));
  }

  private void markLiveStates() {
    List<List<Integer>> sources =
        Stream.<List<Integer>>generate(ArrayList::new).limit(states.length).toList();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int state = 0; state < states.length; state++) {
      for (int range = 0; range < states[state].rangeCount(); range++) {
        sources.get(states[state].target(range)).add(state);
      }
      if (accepts(state)) {
        pending.push(state);
      }
    }
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (!isLive[state]) {
        isLive[state] = true;
        pending.addAll(sources.get(state));
      }
    }
  }

  boolean accepts(int state) {
    return states[state].accepts();
  }

  /** Returns the state after a code point, or {@link #NONE} if no match goes on with it. */
  int step(int state, int codePoint) {
    int target = states[state].target(states[state].rangeOf(codePoint));
    return isLive[target] ? target : NONE;
  }

  /** Returns the least code point above another with which a match goes on, or {@link #NONE}. */
  int nextLiveCodePoint(int state, int codePoint) {
    DfaState from = states[state];
    for (int range = from.rangeOf(codePoint); range < from.rangeCount(); range++) {
      if (isLive[from.target(range)] && from.last(range) > codePoint) {
        return Math.max(from.first(range), codePoint + 1);
      }
    }
    return NONE;
  }

  @Override
  public boolean contains(byte[] term) {
    int state = 0;
    for (int at = 0; at < term.length && state != NONE; at += CodePoints.width(term[at])) {
      state = step(state, CodePoints.read(term, at, term.length));
    }
    return state != NONE && accepts(state);
  }

  @Override
  public void forEach(TermCursor cursor, Runnable onStep, MemberAction action) throws IOException {
    new AutomatonIntersection(this, cursor).run(onStep, action);
  }
}
