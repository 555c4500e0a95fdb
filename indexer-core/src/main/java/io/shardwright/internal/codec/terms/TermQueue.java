package io.shardwright.internal.codec.terms;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Walks several dictionaries as one, by a binary heap. Equal terms come in the order of their
 * sources, which is the order of their documents.
 */
public final class TermQueue {
  private final DictionaryCursor[] cursors;

  /** Each cursor's first eight bytes, which decide most comparisons in one step. */
  private final long[] heads;

  private final int[] heap;
  private int size;
  private final ByteBuilder term = new ByteBuilder();

  /** Takes cursors that stand before their first term. */
  public TermQueue(List<DictionaryCursor> sources) throws IOException {
    cursors = sources.toArray(new DictionaryCursor[0]);
    heads = new long[cursors.length];
    heap = new int[cursors.length];
    for (int source = 0; source < cursors.length; source++) {
      if (step(source)) {
        heap[size++] = source;
      }
    }
    for (int slot = size / 2 - 1; slot >= 0; slot--) {
      siftDown(slot);
    }
  }

  /** Starts the next term, once all sources of the one before have been visited. */
  public boolean nextTerm() {
    if (size == 0) {
      return false;
    }
    term.setLength(0);
    term.write(cursor().termBytes(), 0, cursor().termLength());
    return true;
  }

  /** Returns the term that {@link #nextTerm} started. */
  public ByteBuilder term() {
    return term;
  }

  /** Returns which source is being visited. */
  public int source() {
    return heap[0];
  }

  /** Returns that source's cursor, which is on the term. */
  public DictionaryCursor cursor() {
    return cursors[heap[0]];
  }

  /** Leaves the source, and returns whether a later one has the same term. */
  public boolean nextSource() throws IOException {
    int left = heap[0];
    if (!step(left)) {
      heap[0] = heap[--size];
    }
    siftDown(0);
    return size > 0
        && heap[0] > left
        && Arrays.equals(
            term.array(), 0, term.length(), cursor().termBytes(), 0, cursor().termLength());
  }

  private boolean step(int source) throws IOException {
    DictionaryCursor cursor = cursors[source];
    if (!cursor.next()) {
      return false;
    }
    int length = cursor.termLength();
    long word =
        length < Long.BYTES
            ? Words.getPartial(cursor.termBytes(), 0, length)
            : Words.getLong(cursor.termBytes(), 0);
    heads[source] = Long.reverseBytes(word) ^ Long.MIN_VALUE;
    return true;
  }

  private void siftDown(int from) {
    int moving = heap[from];
    int slot = from;
    for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && before(heap[child + 1], heap[child])) {
        child++;
      }
      if (!before(heap[child], moving)) {
        break;
      }
      heap[slot] = heap[child];
      slot = child;
    }
    heap[slot] = moving;
  }

  private boolean before(int left, int right) {
    if (heads[left] != heads[right]) {
      return heads[left] < heads[right];
    }
    DictionaryCursor first = cursors[left];
    DictionaryCursor second = cursors[right];
    int order =
        Arrays.compareUnsigned(
            first.termBytes(), 0, first.termLength(), second.termBytes(), 0, second.termLength());
    return order < 0 || (order == 0 && left < right);
  }
}
