package io.shardwright.internal.search.automaton;

import io.shardwright.internal.search.automaton.Nfa.Edge;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The subset construction: each state stands for all the states that the NFA may be in. */
final class Determinizer {
  private static final int MAX_STATES = 20_000;

  /** Weighs a state's memory against the steps that are otherwise counted. */
  private static final int STEPS_PER_STATE = 200;

  private final Nfa nfa;
  private final WorkLimit limit;
  private final List<int[]> subsets = new ArrayList<>();
  private final Map<IntBuffer, Integer> numbers = new HashMap<>();
  private final int[] reached;
  private final boolean[] isReached;
  private int reachedCount;

  private Determinizer(Nfa nfa, WorkLimit limit) {
    this.nfa = nfa;
    this.limit = limit;
    reached = new int[nfa.size()];
    isReached = new boolean[nfa.size()];
  }

  /** Returns the states, of which the first is the start. */
  static List<DfaState> run(Nfa nfa, WorkLimit limit) {
    Determinizer determinizer = new Determinizer(nfa, limit);
    determinizer.reach(Nfa.START);
    determinizer.numberReached();
    List<DfaState> states = new ArrayList<>();
    while (states.size() < determinizer.subsets.size()) {
      states.add(determinizer.state(determinizer.subsets.get(states.size())));
    }
    return states;
  }

  private DfaState state(int[] subset) {
    List<Edge> edges = new ArrayList<>();
    for (int member : subset) {
      edges.addAll(nfa.edges(member));
    }
    int[] bounds = new int[2 * edges.size() + 1];
    for (int i = 0; i < edges.size(); i++) {
      bounds[2 * i] = edges.get(i).first();
      bounds[2 * i + 1] = (edges.get(i).last() + 1) % (Character.MAX_CODE_POINT + 1);
    }
    Arrays.sort(bounds);
    int[] firsts = new int[bounds.length];
    int[] targets = new int[bounds.length];
    int count = 0;
    for (int i = 0; i < bounds.length; i++) {
      if (i == 0 || bounds[i] > bounds[i - 1]) {
        firsts[count] = bounds[i];
        targets[count] = follow(edges, bounds[i]);
        count += count > 0 && targets[count] == targets[count - 1] ? 0 : 1;
      }
    }
    return new DfaState(
        Arrays.copyOf(firsts, count),
        Arrays.copyOf(targets, count),
        Arrays.binarySearch(subset, Nfa.ACCEPT) >= 0);
  }

  private int follow(List<Edge> edges, int codePoint) {
    limit.spend(edges.size());
    for (Edge edge : edges) {
      if (edge.first() <= codePoint && codePoint <= edge.last()) {
        reach(edge.target());
      }
    }
    return numberReached();
  }

  private void reach(int state) {
    if (!isReached[state]) {
      isReached[state] = true;
      reached[reachedCount++] = state;
    }
  }

  /**
   * Follows all epsilon transitions, returns the number of the resulting subset, and starts a new
   * one.
   */
  private int numberReached() {
    for (int i = 0; i < reachedCount; i++) {
      List<Integer> epsilons = nfa.epsilons(reached[i]);
      limit.spend(1 + epsilons.size());
      epsilons.forEach(this::reach);
    }
    int size = 0;
    for (int i = 0; i < reachedCount; i++) {
      int state = reached[i];
      isReached[state] = false;
      if (state == Nfa.ACCEPT || !nfa.edges(state).isEmpty()) {
        reached[size++] = state;
      }
    }
    reachedCount = 0;
    int[] subset = Arrays.copyOf(reached, size);
    Arrays.sort(subset);
    Integer known = numbers.putIfAbsent(IntBuffer.wrap(subset), subsets.size());
    if (known != null) {
      return known;
    }
    if (subsets.size() == MAX_STATES) {
      throw new TooComplexException("needs an automaton of more than " + MAX_STATES + " states");
    }
    limit.spend(STEPS_PER_STATE);
    subsets.add(subset);
    return subsets.size() - 1;
  }
}
