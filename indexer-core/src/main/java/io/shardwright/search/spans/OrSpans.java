package io.shardwright.search.spans;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Merges the spans of several clauses. */
final class OrSpans extends Spans {
  private final List<Spans> current;
  private final PriorityQueue<Spans> ahead =
      new PriorityQueue<>(Comparator.comparingInt(Spans::doc));
  private final SpanHeap heap;
  private final long cost;

  OrSpans(List<Spans> clauses) {
    current = new ArrayList<>(clauses);
    heap = new SpanHeap(clauses.size());
    cost = clauses.stream().mapToLong(Spans::cost).sum();
  }

  @Override
  int advance(int target) throws IOException {
    for (Spans clause : current) {
      clause.advanceIfBefore(target);
      ahead.add(clause);
    }
    current.clear();
    while (ahead.element().doc() < target) {
      Spans behind = ahead.remove();
      behind.advanceIfBefore(target);
      ahead.add(behind);
    }
    int doc = ahead.element().doc();
    while (!ahead.isEmpty() && ahead.element().doc() == doc) {
      current.add(ahead.remove());
    }
    return doc;
  }

  @Override
  void find(SpanList into) throws IOException {
    for (Spans clause : current) {
      SpanList list = clause.list();
      if (list.hasCurrent()) {
        heap.add(list);
      }
    }
    while (!heap.isEmpty()) {
      into.addCurrent(heap.top());
      heap.advanceTop();
    }
  }

  @Override
  long cost() {
    return cost;
  }
}
