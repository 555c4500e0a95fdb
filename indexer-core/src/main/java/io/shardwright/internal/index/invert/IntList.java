package io.shardwright.internal.index.invert;

import java.util.Arrays;

/** A growing array of ints. */
final class IntList {
  private int[] values = new int[8];
  private int size;

  int[] array() {
    return values;
  }

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void add(int value) {
    reserve(1)[size++] = value;
  }

  /** Makes room for more values, and returns the array. */
  int[] reserve(int more) {
    if (more > values.length - size) {
      values =
          Arrays.copyOf(
              values, Math.max(Math.addExact(size, more), size + Math.min(size, 1 << 28)));
    }
    return values;
  }

  void setSize(int size) {
    this.size = size;
  }
}
