package io.shardwright.internal.codec.column;

import io.shardwright.internal.util.bytes.BitPacking;
import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.segment.Column;
import java.io.IOException;
import java.util.Arrays;

/** Encodes a column and its index. */
public final class ColumnWriter {
  private static final int BLOCK_SIZE = Column.BLOCK_SIZE;

  private final BufferedSink data;
  private final BufferedSink index;
  private final int[] counts = new int[BLOCK_SIZE];
  private long[] values = new long[BLOCK_SIZE];
  private int valueCount;
  private int doc = -1;
  private int docStart;
  private int block = -1;
  private int lastWrittenBlock;
  private int docCount;

  public ColumnWriter(BufferedSink data, BufferedSink index) {
    this.data = data;
    this.index = index;
  }

  /** Adds a value. Documents come in order; a document's values in any order, repeats allowed. */
  public void add(int document, long value) throws IOException {
    if (document != doc) {
      endDocument();
      if (document / BLOCK_SIZE != block) {
        endBlock();
        block = document / BLOCK_SIZE;
      }
      doc = document;
      docStart = valueCount;
      docCount++;
    }
    if (valueCount == values.length) {
      values = Arrays.copyOf(values, valueCount * 2);
    }
    values[valueCount++] = value;
  }

  /** Ends the column, and returns how many documents have a value. */
  public int finish() throws IOException {
    endDocument();
    endBlock();
    return docCount;
  }

  private void endDocument() {
    if (doc < 0) {
      return;
    }
    if (valueCount - docStart > 1) {
      Arrays.sort(values, docStart, valueCount);
      int kept = docStart + 1;
      for (int i = kept; i < valueCount; i++) {
        if (values[i] != values[kept - 1]) {
          values[kept++] = values[i];
        }
      }
      valueCount = kept;
    }
    counts[doc % BLOCK_SIZE] = valueCount - docStart;
  }

  private void endBlock() throws IOException {
    if (valueCount == 0) {
      return;
    }
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (int i = 0; i < valueCount; i++) {
      lowest = Math.min(lowest, values[i]);
      highest = Math.max(highest, values[i]);
    }
    long start = data.position();
    if (hasOneValueEach()) {
      data.buffer().write(0);
    } else {
      BitPacking.write(counts, BLOCK_SIZE, data.buffer());
    }
    BitPacking.write(values, valueCount, lowest, BitPacking.width(highest - lowest), data.buffer());
    ByteBuilder entry = index.buffer();
    entry.writeVInt(block - lastWrittenBlock);
    entry.writeVLong(data.position() - start);
    entry.writeZigZag(lowest);
    entry.writeVLong(highest - lowest);
    data.drainIfFull();
    index.drainIfFull();
    lastWrittenBlock = block;
    valueCount = 0;
    Arrays.fill(counts, 0);
  }

  private boolean hasOneValueEach() {
    for (int count : counts) {
      if (count != 1) {
        return false;
      }
    }
    return true;
  }
}
