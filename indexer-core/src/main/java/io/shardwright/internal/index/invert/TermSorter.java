package io.shardwright.internal.index.invert;

import io.shardwright.internal.util.bytes.Words;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Sorts terms by a radix sort on cached keys. A key is the next seven bytes of a term and how many
 * are left, so the sort runs over two flat arrays and returns to the scattered terms only for those
 * that tie, seven bytes further on.
 */
final class TermSorter {
  private static final int KEY_BYTES = 7;
  private static final int MORE = KEY_BYTES + 1;
  private static final int SMALL = 40;

  private final TermList terms;
  private final int[] order;
  private final BitSet repeats = new BitSet();
  private final long[] keys;
  private final long[] spareKeys;
  private final int[] spareOrder;
  private final int[][] bucketsByLevel = new int[Long.BYTES + 1][];

  /** Sorts a list. */
  TermSorter(TermList terms) {
    this.terms = terms;
    order = new int[terms.size()];
    Arrays.setAll(order, id -> id);
    keys = new long[order.length];
    spareKeys = new long[order.length];
    spareOrder = new int[order.length];
    // Ties wait on a list and not on the call stack, which a very long term would overflow.
    IntList ties = new IntList();
    sortAt(0, order.length, 0, ties);
    while (ties.size() > 0) {
      int top = ties.size() - 3;
      ties.setSize(top);
      sortAt(ties.get(top), ties.get(top + 1), ties.get(top + 2), ties);
    }
  }

  /** Returns the term at a place in the sorted order. */
  int termAt(int place) {
    return order[place];
  }

  /** Returns whether the term at a place equals the one before it. */
  boolean repeatsAt(int place) {
    return repeats.get(place);
  }

  /** Sorts terms that share their first {@code depth} bytes by the next key. */
  private void sortAt(int from, int to, int depth, IntList ties) {
    byte[] bytes = terms.bytes();
    for (int i = from; i < to; i++) {
      int left = Math.min(terms.length(order[i]) - depth, MORE);
      long word = Words.getPartial(bytes, terms.start(order[i]) + depth, Math.min(left, KEY_BYTES));
      keys[i] = (Long.reverseBytes(word) | left) ^ Long.MIN_VALUE;
    }
    sortKeys(from, to, 0);
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      while (end < to && keys[end] == keys[start]) {
        end++;
      }
      if (end - start == 1) {
        continue;
      }
      if ((byte) keys[start] == MORE) {
        ties.add(start);
        ties.add(end);
        ties.add(depth + KEY_BYTES);
      } else {
        repeats.set(start + 1, end);
      }
    }
  }

  private void sortKeys(int from, int to, int level) {
    if (to - from <= SMALL) {
      insertionSort(from, to);
      return;
    }
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= keys[i] ^ keys[from];
    }
    if (differing == 0) {
      return;
    }
    int shift = Math.max(0, 56 - Long.numberOfLeadingZeros(differing));
    int[] ends = distribute(from, to, shift, level);
    for (int bucket = 0, start = from; bucket < 256; start = ends[bucket++]) {
      if (ends[bucket] - start > 1) {
        sortKeys(start, ends[bucket], level + 1);
      }
    }
  }

  /** Orders a range by eight bits of the keys, and returns where each bucket ends. */
  private int[] distribute(int from, int to, int shift, int level) {
    if (bucketsByLevel[level] == null) {
      bucketsByLevel[level] = new int[256];
    }
    int[] next = bucketsByLevel[level];
    Arrays.fill(next, 0);
    for (int i = from; i < to; i++) {
      next[digit(keys[i], shift)]++;
    }
    for (int bucket = 0, start = from; bucket < 256; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[digit(keys[i], shift)]++;
      spareKeys[place] = keys[i];
      spareOrder[place] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    return next;
  }

  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & 0xFF;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int id = order[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = id;
    }
  }
}
