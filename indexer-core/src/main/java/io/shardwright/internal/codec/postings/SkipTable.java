package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.segment.ScoreFunction;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The table in front of a long list: for each block, its last document and where its data and its
 * impacts end.
 */
final class SkipTable {
  static final int ENTRY_SIZE = 3 * Integer.BYTES;

  private final Slice list;
  private final int blocks;
  private final byte[] entries;
  private final int start;
  private @Nullable ByteReader bounds;

  SkipTable(Slice list, int docFreq) throws IOException {
    this.list = list;
    blocks = blockCount(docFreq);
    ByteReader reader = list.part(0, (long) blocks * ENTRY_SIZE).reader();
    start = reader.take(blocks * ENTRY_SIZE);
    entries = reader.window();
  }

  /** Moves a reader from the start of a list to its first block. */
  static void skip(ByteReader reader, int docFreq) throws IOException {
    reader.seek(reader.position() + (long) blockCount(docFreq) * ENTRY_SIZE - Integer.BYTES);
    int boundsLength = reader.readInt();
    reader.seek(reader.position() + boundsLength);
  }

  int blocks() {
    return blocks;
  }

  /** Returns a block's last document; -1 for the block before the first. */
  int lastDoc(int block) {
    return block < 0 ? -1 : field(block, 0);
  }

  /** Returns where a block starts within the list. */
  long blockStart(int block) {
    return (long) blocks * ENTRY_SIZE
        + field(blocks - 1, 2)
        + (block == 0 ? 0 : field(block - 1, 1));
  }

  /** Returns the first block that reaches a target, or the count if none does. */
  int find(int target, int hint) {
    int low = lastDoc(hint - 1) < target ? hint : 0;
    int high = low;
    // Targets are mostly near, so gallop before bisecting.
    for (int step = 1; high < blocks && lastDoc(high) < target; step *= 2) {
      low = high + 1;
      high += step;
    }
    high = Math.min(high, blocks);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lastDoc(middle) < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the best score in the blocks from {@code first} to {@code last}. */
  float maxScore(int first, int last, ScoreFunction function) throws IOException {
    if (bounds == null) {
      bounds = list.part((long) blocks * ENTRY_SIZE, field(blocks - 1, 2)).reader();
    }
    bounds.seek(first == 0 ? 0 : field(first - 1, 2));
    return Impacts.maxScore(bounds, field(last, 2), function);
  }

  private int field(int block, int index) {
    return Words.getInt(entries, start + block * ENTRY_SIZE + index * Integer.BYTES);
  }

  private static int blockCount(int docFreq) {
    return (docFreq - 1) / PostingsWriter.BLOCK_SIZE + 1;
  }
}
