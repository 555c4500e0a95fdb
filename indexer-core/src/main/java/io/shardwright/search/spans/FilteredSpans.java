package io.shardwright.search.spans;

import java.io.IOException;

/** Those spans of a clause that pass a test. */
abstract class FilteredSpans extends Spans {
  private final Spans source;

  private FilteredSpans(Spans source) {
    this.source = source;
  }

  /** Returns the spans that lie within the positions {@code [start, end)}. */
  static Spans within(Spans source, int start, int end) {
    return new FilteredSpans(source) {
      @Override
      void find(SpanList into) throws IOException {
        for (SpanList span = source.list(); span.hasCurrent(); span.next()) {
          if (span.start() >= start && span.end() <= end) {
            into.addCurrent(span);
          }
        }
      }
    };
  }

  /** Returns the spans that, with a margin on each side, overlap none of another clause. */
  static Spans notOverlapping(Spans source, Spans excluded, long before, long after) {
    SpanList none = new SpanList();
    return new FilteredSpans(source) {
      @Override
      void find(SpanList into) throws IOException {
        SpanList exclusion = excluded.advanceIfBefore(doc()) == doc() ? excluded.list() : none;
        for (SpanList span = source.list(); span.hasCurrent(); span.next()) {
          while (exclusion.hasCurrent() && exclusion.end() <= span.start() - before) {
            exclusion.next();
          }
          if (!exclusion.hasCurrent() || exclusion.start() >= span.end() + after) {
            into.addCurrent(span);
          }
        }
      }
    };
  }

  @Override
  final int advance(int target) throws IOException {
    return source.advanceIfBefore(target);
  }

  @Override
  final long cost() {
    return source.cost();
  }
}
