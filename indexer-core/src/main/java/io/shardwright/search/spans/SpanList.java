package io.shardwright.search.spans;

import java.util.Arrays;

/** One document's spans in order of start, and a place among them. */
final class SpanList {
  private static final int STRIDE = 3;

  private int[] values = new int[4 * STRIDE];
  private int limit;
  private int at;

  void clear() {
    limit = 0;
    at = 0;
  }

  void add(int start, int end, int width) {
    if (limit == values.length) {
      values = Arrays.copyOf(values, 2 * limit);
    }
    values[limit++] = start;
    values[limit++] = end;
    values[limit++] = width;
  }

  void addCurrent(SpanList other) {
    add(other.start(), other.end(), other.width());
  }

  boolean hasCurrent() {
    return at < limit;
  }

  /** Moves on, and returns whether there is a span. */
  boolean next() {
    at += STRIDE;
    return hasCurrent();
  }

  int start() {
    return values[at];
  }

  int end() {
    return values[at + 1];
  }

  int width() {
    return values[at + 2];
  }

  int length() {
    return end() - start();
  }
}
