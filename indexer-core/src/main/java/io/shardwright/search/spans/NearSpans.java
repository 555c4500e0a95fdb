package io.shardwright.search.spans;

import io.shardwright.segment.Postings;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/** The stretches in which all clauses have a span, close enough to each other. */
final class NearSpans extends Spans {
  private final List<Spans> clauses;
  private final List<Spans> rarestFirst;
  private final int slop;
  private final boolean ordered;
  private final SpanList[] lists;
  private final SpanHeap heap;

  NearSpans(List<Spans> clauses, int slop, boolean ordered) {
    this.clauses = clauses;
    this.slop = slop;
    this.ordered = ordered;
    rarestFirst = clauses.stream().sorted(Comparator.comparingLong(Spans::cost)).toList();
    lists = new SpanList[clauses.size()];
    heap = new SpanHeap(clauses.size());
  }

  @Override
  int advance(int target) throws IOException {
    int doc = target;
    int agreed = 0;
    while (agreed < lists.length && doc != Postings.END) {
      int reached = rarestFirst.get(agreed).advanceIfBefore(doc);
      agreed = reached == doc ? agreed + 1 : 0;
      doc = reached;
    }
    return doc;
  }

  @Override
  void find(SpanList into) throws IOException {
    for (int i = 0; i < lists.length; i++) {
      lists[i] = clauses.get(i).list();
      if (!lists[i].hasCurrent()) {
        return;
      }
    }
    if (ordered) {
      findInOrder(into);
    } else {
      findInAnyOrder(into);
    }
  }

  /** From each span of the first clause, takes the nearest span of each following clause. */
  private void findInOrder(SpanList into) {
    do {
      int end = lists[0].end();
      int gaps = 0;
      for (int i = 1; i < lists.length; i++) {
        while (lists[i].start() < end) {
          if (!lists[i].next()) {
            return;
          }
        }
        gaps += lists[i].start() - end;
        end = lists[i].end();
      }
      if (gaps <= slop) {
        into.add(lists[0].start(), end, gaps);
      }
    } while (lists[0].next());
  }

  /** Slides a window that holds one span of each clause, by replacing the leftmost. */
  private void findInAnyOrder(SpanList into) {
    heap.clear();
    int end = 0;
    long covered = 0;
    for (SpanList list : lists) {
      heap.add(list);
      end = Math.max(end, list.end());
      covered += list.length();
    }
    while (true) {
      SpanList leftmost = heap.top();
      int length = end - leftmost.start();
      if (length - covered <= slop) {
        into.add(leftmost.start(), end, length);
      }
      covered -= leftmost.length();
      if (!heap.advanceTop()) {
        return;
      }
      covered += leftmost.length();
      end = Math.max(end, leftmost.end());
    }
  }

  @Override
  long cost() {
    return rarestFirst.get(0).cost();
  }
}
