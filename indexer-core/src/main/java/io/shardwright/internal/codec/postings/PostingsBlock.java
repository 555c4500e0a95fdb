package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.BitPacking;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.segment.Postings;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One decoded block of a list. A packed block's frequencies are unpacked only if asked for. */
final class PostingsBlock {
  private static final int SIZE = PostingsWriter.BLOCK_SIZE;

  /** How many documents {@link #find} passes in one step. */
  private static final int STRIDE = 8;

  /** The documents, followed by {@link Postings#END} for a whole stride. */
  final int[] docs;

  int count;

  /** Where this block's positions start among those of its term. */
  long positionsOffset;

  private final boolean hasPositions;
  private final int[] freqs;
  private byte @Nullable [] packedFreqs;
  private int packedFreqsStart;
  private int packedFreqsWidth;

  PostingsBlock(int maxDocs, boolean hasPositions) {
    this.hasPositions = hasPositions;
    freqs = new int[Math.min(maxDocs, SIZE) + 1];
    docs = new int[freqs.length + STRIDE];
    Arrays.fill(freqs, 1);
    Arrays.fill(docs, Postings.END);
  }

  /** Makes this the block of a term that is in one document. */
  void setSingleton(int doc, int freq) {
    docs[0] = doc;
    Arrays.fill(docs, 1, 1 + STRIDE, Postings.END);
    freqs[0] = freq;
    count = 1;
    packedFreqs = null;
  }

  /**
   * Decodes the block at a reader's position. The reader must not move while the block is in use.
   *
   * @param docFreq the length of the whole list
   * @param block which of its blocks this is
   * @param previousDoc the last document of the block before, or -1
   */
  void read(ByteReader in, int docFreq, int block, int previousDoc) throws IOException {
    count = Math.min(SIZE, docFreq - block * SIZE);
    positionsOffset = hasPositions && docFreq >= SIZE ? in.readVLong() : 0;
    packedFreqs = null;
    if (count == SIZE) {
      readPacked(in, previousDoc);
    } else {
      readTail(in, previousDoc);
      Arrays.fill(docs, count, count + STRIDE, Postings.END);
    }
  }

  /** Returns the first index from {@code from} on whose document is not below a target. */
  int find(int from, int target) {
    int at = from;
    while (docs[at + STRIDE - 1] < target) {
      at += STRIDE;
    }
    // Where in the stride it lies cannot be predicted, so bisect by sign bits and not by branches.
    at += ((docs[at + 3] - target) >> 31) & 4;
    at += ((docs[at + 1] - target) >> 31) & 2;
    return at + ((docs[at] - target) >>> 31);
  }

  int[] freqs() {
    if (packedFreqs != null) {
      BitPacking.read(packedFreqs, packedFreqsStart, packedFreqsWidth, 1, freqs, SIZE);
      packedFreqs = null;
    }
    return freqs;
  }

  private void readPacked(ByteReader in, int previousDoc) throws IOException {
    int width = in.readByte();
    int start = in.take(width * (SIZE / Byte.SIZE));
    if (width <= Byte.SIZE) {
      addUpNarrowGaps(in.window(), start, width, previousDoc);
    } else {
      BitPacking.read(in.window(), start, width, 1, docs, SIZE);
      int doc = previousDoc;
      for (int i = 0; i < SIZE; i++) {
        doc += docs[i];
        docs[i] = doc;
      }
    }
    if (hasPositions) {
      packedFreqsWidth = in.readByte();
      packedFreqsStart = in.take(packedFreqsWidth * (SIZE / Byte.SIZE));
      packedFreqs = in.window();
    }
  }

  /** Common terms have narrow gaps: one load holds eight, and they are summed as they unpack. */
  private void addUpNarrowGaps(byte[] bytes, int start, int width, int previousDoc) {
    int mask = (1 << width) - 1;
    int doc = previousDoc;
    for (int i = 0, at = start; i < SIZE; i += Long.BYTES, at += width) {
      long word = Words.getLong(bytes, at);
      for (int j = 0; j < Long.BYTES; j++) {
        doc += ((int) word & mask) + 1;
        docs[i + j] = doc;
        word >>>= width;
      }
    }
  }

  private void readTail(ByteReader in, int previousDoc) throws IOException {
    int doc = previousDoc;
    for (int i = 0; i < count; i++) {
      int code = in.readVInt();
      doc += (code >>> 1) + 1;
      docs[i] = doc;
      freqs[i] = (code & 1) == 0 ? 1 : in.readVInt();
    }
  }
}
