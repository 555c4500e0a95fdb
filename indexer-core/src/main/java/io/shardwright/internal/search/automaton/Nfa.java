package io.shardwright.internal.search.automaton;

import io.shardwright.internal.search.automaton.Expression.Choice;
import io.shardwright.internal.search.automaton.Expression.Complement;
import io.shardwright.internal.search.automaton.Expression.Edited;
import io.shardwright.internal.search.automaton.Expression.Range;
import io.shardwright.internal.search.automaton.Expression.Repeat;
import io.shardwright.internal.search.automaton.Expression.Sequence;
import java.util.ArrayList;
import java.util.List;

/** The nondeterministic automaton of an expression. It has one accepting state. */
final class Nfa {
  static final int START = 0;
  static final int ACCEPT = 1;

  private static final int MAX_DEPTH = 500;
  private static final int STEPS_PER_PART = 20;

  /** Reads one code point from {@code first} to {@code last}. */
  record Edge(int first, int last, int target) {}

  private final List<List<Edge>> edges = new ArrayList<>();
  private final List<List<Integer>> epsilons = new ArrayList<>();
  private final WorkLimit limit;
  private int depth;

  /** Lays out an expression that stands at a depth within another. */
  Nfa(Expression expression, WorkLimit limit, int depth) {
    this.limit = limit;
    this.depth = depth;
    addStates(2);
    connect(START, expression, ACCEPT);
  }

  int size() {
    return edges.size();
  }

  List<Edge> edges(int state) {
    return edges.get(state);
  }

  /** Returns the states that a state leads to without reading anything. */
  List<Integer> epsilons(int state) {
    return epsilons.get(state);
  }

  /** No path leads back to {@code from} or on from {@code to}, so options can share both. */
  private void connect(int from, Expression expression, int to) {
    if (++depth > MAX_DEPTH) {
      throw new TooComplexException("is nested more than " + MAX_DEPTH + " levels deep");
    }
    limit.spend(STEPS_PER_PART);
    if (expression instanceof Range range) {
      edges(from).add(new Edge(range.first(), range.last(), to));
    } else if (expression instanceof Choice choice) {
      choice.options().forEach(option -> connect(from, option, to));
    } else if (expression instanceof Sequence sequence) {
      int state = from;
      for (Expression part : sequence.parts()) {
        state = append(state, part);
      }
      epsilons(state).add(to);
    } else if (expression instanceof Repeat repeat) {
      connectRepeat(from, repeat, to);
    } else if (expression instanceof Complement complement) {
      connectComplement(from, complement, to);
    } else {
      connectEdited(from, (Edited) expression, to);
    }
    depth--;
  }

  private int append(int from, Expression part) {
    int end = addStates(1);
    connect(from, part, end);
    return end;
  }

  private void connectRepeat(int from, Repeat repeat, int to) {
    int state = from;
    for (int count = 0; count < Math.max(repeat.min() - 1, repeat.max()); count++) {
      if (count >= repeat.min()) {
        epsilons(state).add(to);
      }
      state = append(state, repeat.body());
    }
    if (repeat.max() == Repeat.ENDLESS) {
      int loop = addStates(1);
      epsilons(state).add(loop);
      state = append(loop, repeat.body());
      epsilons(state).add(loop);
      if (repeat.min() == 0) {
        epsilons(from).add(to);
      }
    }
    epsilons(state).add(to);
  }

  /** Only a deterministic automaton can be inverted, so the body becomes one first. */
  private void connectComplement(int from, Complement complement, int to) {
    List<DfaState> states = Determinizer.run(new Nfa(complement.body(), limit, depth), limit);
    int base = addStates(states.size());
    epsilons(from).add(base);
    for (int i = 0; i < states.size(); i++) {
      DfaState state = states.get(i);
      for (int range = 0; range < state.rangeCount(); range++) {
        edges(base + i)
            .add(new Edge(state.first(range), state.last(range), base + state.target(range)));
      }
      if (!state.accepts()) {
        epsilons(base + i).add(to);
      }
    }
  }

  /** A grid with a row for each number of edits spent and a column for each place in the word. */
  private void connectEdited(int from, Edited edited, int to) {
    int[] word = edited.word().codePoints().toArray();
    int width = word.length + 1;
    int base = addStates(width * (edited.edits() + 1));
    epsilons(from).add(base);
    for (int spent = 0; spent <= edited.edits(); spent++) {
      for (int place = 0; place <= word.length; place++) {
        int state = base + spent * width + place;
        if (place == word.length) {
          epsilons(state).add(to);
        } else {
          connect(state, Expression.of(word[place]), state + 1);
        }
        if (spent == edited.edits()) {
          continue;
        }
        int below = state + width;
        // An edit may be wasted. Sets that mean the same are then equal, and there are fewer.
        epsilons(state).add(below);
        connect(state, Expression.ANY, below);
        if (place < word.length) {
          epsilons(state).add(below + 1);
          connect(state, Expression.ANY, below + 1);
        }
        if (edited.swaps() && place + 1 < word.length) {
          int halfway = append(state, Expression.of(word[place + 1]));
          connect(halfway, Expression.of(word[place]), below + 2);
        }
      }
    }
  }

  /** Returns the first of the new states. */
  private int addStates(int count) {
    int first = size();
    for (int i = 0; i < count; i++) {
      limit.spend(STEPS_PER_PART);
      edges.add(new ArrayList<>());
      epsilons.add(new ArrayList<>());
    }
    return first;
  }
}
