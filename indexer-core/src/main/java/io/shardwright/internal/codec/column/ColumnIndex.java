package io.shardwright.internal.codec.column;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;
import java.util.Arrays;

/** The blocks of a column that have values: their numbers, places and ranges. */
public final class ColumnIndex {
  int size;
  int[] numbers = new int[8];
  long[] ends = new long[8];
  long[] lowest = new long[8];
  long[] highest = new long[8];

  public ColumnIndex(Slice section) throws IOException {
    ByteReader in = section.reader();
    int number = 0;
    long end = 0;
    for (; in.remaining() > 0; size++) {
      if (size == numbers.length) {
        numbers = Arrays.copyOf(numbers, size * 2);
        ends = Arrays.copyOf(ends, size * 2);
        lowest = Arrays.copyOf(lowest, size * 2);
        highest = Arrays.copyOf(highest, size * 2);
      }
      number += in.readVInt();
      end += in.readVLong();
      numbers[size] = number;
      ends[size] = end;
      lowest[size] = in.readZigZag();
      highest[size] = lowest[size] + in.readVLong();
    }
  }

  /** Returns the entry of a block or, as a binary search does, a negative insertion point. */
  int find(int block) {
    return block < size && numbers[block] == block
        ? block
        : Arrays.binarySearch(numbers, 0, size, block);
  }
}
