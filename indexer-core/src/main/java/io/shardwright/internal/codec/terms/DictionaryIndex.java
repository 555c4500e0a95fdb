package io.shardwright.internal.codec.terms;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;
import java.util.Arrays;

/** Where each block of a dictionary starts, and the separator that sorts before its terms. */
public final class DictionaryIndex {
  private final long[] blockStarts;
  private final int[] separatorStarts;
  private final byte[] separators;

  public DictionaryIndex(Slice section, long termCount) throws IOException {
    int blocks =
        Math.toIntExact(
            (termCount + DictionaryWriter.BLOCK_SIZE - 1) / DictionaryWriter.BLOCK_SIZE);
    blockStarts = new long[blocks];
    separatorStarts = new int[blocks + 1];
    ByteBuilder bytes = new ByteBuilder(Math.toIntExact(section.length()));
    ByteReader in = section.reader();
    long start = 0;
    for (int block = 0; block < blocks; block++) {
      start += in.readVLong();
      blockStarts[block] = start;
      in.copyTo(bytes, in.readVInt());
      separatorStarts[block + 1] = bytes.length();
    }
    separators = bytes.array();
  }

  long blockStart(int block) {
    return blockStarts[block];
  }

  /** Returns the only block that can hold a term. */
  int find(byte[] term) {
    int low = 0;
    int high = blockStarts.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (Arrays.compareUnsigned(
              separators,
              separatorStarts[middle],
              separatorStarts[middle + 1],
              term,
              0,
              term.length)
          <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
