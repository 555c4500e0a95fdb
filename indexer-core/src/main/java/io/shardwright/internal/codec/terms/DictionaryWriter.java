package io.shardwright.internal.codec.terms;

import io.shardwright.internal.codec.postings.TermInfo;
import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import java.util.Arrays;

/** Encodes a dictionary and its index. */
public final class DictionaryWriter {
  static final int BLOCK_SIZE = 32;

  private final BufferedSink terms;
  private final BufferedSink index;
  private final boolean hasPositions;
  private final ByteBuilder previous = new ByteBuilder();
  private long lastBlockStart;
  private long size;
  private long sumDocFreq;
  private long sumTotalTermFreq;

  public DictionaryWriter(BufferedSink terms, BufferedSink index, boolean hasPositions) {
    this.terms = terms;
    this.index = index;
    this.hasPositions = hasPositions;
  }

  /** Adds a term that sorts after all before it, and whose postings directly follow theirs. */
  public void add(byte[] term, int offset, int length, TermInfo info) throws IOException {
    int shared =
        Math.max(
            0,
            Arrays.mismatch(previous.array(), 0, previous.length(), term, offset, offset + length));
    previous.setLength(shared);
    previous.write(term, offset + shared, length - shared);
    ByteBuilder out = terms.buffer();
    if (size % BLOCK_SIZE == 0) {
      // The separator is the shortest prefix that sorts after the block before.
      startBlock(term, offset, size == 0 ? 0 : shared + 1, info);
      shared = 0;
    }
    out.writeVInt(shared);
    out.writeVInt(length - shared);
    out.write(term, offset + shared, length - shared);
    long repeats = info.totalTermFreq - info.docFreq;
    out.writeVInt(info.docFreq << 1 | (repeats > 0 ? 1 : 0));
    if (repeats > 0) {
      out.writeVLong(repeats);
    }
    out.writeVLong(info.docFreq == 1 ? info.singletonDoc : info.docsLength);
    if (hasPositions) {
      out.writeVLong(info.positionsLength);
    }
    size++;
    sumDocFreq += info.docFreq;
    sumTotalTermFreq += info.totalTermFreq;
  }

  public long size() {
    return size;
  }

  /** Returns the statistics of the terms added. */
  public DictionaryStatistics statistics(int docCount) {
    return new DictionaryStatistics(size, docCount, sumDocFreq, sumTotalTermFreq);
  }

  private void startBlock(byte[] term, int offset, int separatorLength, TermInfo info)
      throws IOException {
    terms.drainIfFull();
    index.buffer().writeVLong(terms.position() - lastBlockStart);
    index.buffer().writeVInt(separatorLength);
    index.write(term, offset, separatorLength);
    lastBlockStart = terms.position();
    terms.buffer().writeVLong(info.docsStart);
    if (hasPositions) {
      terms.buffer().writeVLong(info.positionsStart);
    }
  }
}
