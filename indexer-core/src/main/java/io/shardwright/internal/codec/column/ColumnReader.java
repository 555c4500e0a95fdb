package io.shardwright.internal.codec.column;

import io.shardwright.internal.util.bytes.BitPacking;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.Column;
import java.io.IOException;

/** Reads a column. Values are picked from the packed block without unpacking the rest. */
public final class ColumnReader implements Column {
  private final ColumnIndex index;
  private final ByteReader in;

  /** For each document of the block, the number of values up to and including its own. */
  private final int[] valueEnds = new int[BLOCK_SIZE];

  private int block = -1;
  private boolean empty;
  private boolean oneValueEach;
  private int packedStart;
  private int width;
  private long base;
  private int firstValue;

  public ColumnReader(Slice data, ColumnIndex index) {
    this.index = index;
    this.in = data.reader();
  }

  @Override
  public int seek(int doc) throws IOException {
    if (doc / BLOCK_SIZE != block) {
      load(doc / BLOCK_SIZE);
    }
    if (empty) {
      return 0;
    }
    int slot = doc % BLOCK_SIZE;
    if (oneValueEach) {
      firstValue = slot;
      return 1;
    }
    firstValue = slot == 0 ? 0 : valueEnds[slot - 1];
    return valueEnds[slot] - firstValue;
  }

  @Override
  public long value(int position) {
    return base + BitPacking.get(in.window(), packedStart, width, firstValue + position);
  }

  @Override
  public boolean blockMayContain(int doc, long low, long high) {
    int entry = index.find(doc / BLOCK_SIZE);
    return entry >= 0 && index.lowest[entry] <= high && index.highest[entry] >= low;
  }

  /** Returns the first document from {@code doc} on whose block has values, or the largest int. */
  public int skipEmptyBlocks(int doc) {
    int entry = index.find(doc / BLOCK_SIZE);
    if (entry >= 0) {
      return doc;
    }
    return ~entry == index.size ? Integer.MAX_VALUE : index.numbers[~entry] * BLOCK_SIZE;
  }

  private void load(int number) throws IOException {
    block = number;
    int entry = index.find(number);
    empty = entry < 0;
    if (empty) {
      return;
    }
    in.seek(entry == 0 ? 0 : index.ends[entry - 1]);
    int countWidth = in.readByte();
    oneValueEach = countWidth == 0;
    if (!oneValueEach) {
      int start = in.take(BitPacking.byteCount(BLOCK_SIZE, countWidth));
      BitPacking.read(in.window(), start, countWidth, 0, valueEnds, BLOCK_SIZE);
      for (int i = 1; i < BLOCK_SIZE; i++) {
        valueEnds[i] += valueEnds[i - 1];
      }
    }
    base = index.lowest[entry];
    width = BitPacking.width(index.highest[entry] - base);
    packedStart = in.take(Math.toIntExact(index.ends[entry] - in.position()));
  }
}
