package io.shardwright.internal.search.automaton;

import java.util.Arrays;

/** A state of a deterministic automaton. Its ranges cover all code points, in order. */
final class DfaState {
  private final int[] firsts;
  private final int[] targets;
  private final boolean accepts;

  DfaState(int[] firsts, int[] targets, boolean accepts) {
    this.firsts = firsts;
    this.targets = targets;
    this.accepts = accepts;
  }

  boolean accepts() {
    return accepts;
  }

  int rangeCount() {
    return firsts.length;
  }

  int first(int range) {
    return firsts[range];
  }

  int last(int range) {
    return range + 1 < firsts.length ? firsts[range + 1] - 1 : Character.MAX_CODE_POINT;
  }

  int target(int range) {
    return targets[range];
  }

  int rangeOf(int codePoint) {
    int found = Arrays.binarySearch(firsts, codePoint);
    return found >= 0 ? found : -found - 2;
  }
}
