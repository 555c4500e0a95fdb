package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.BitPacking;
import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Encodes one field's postings, term by term. */
public final class PostingsWriter {
  static final int BLOCK_SIZE = 128;

  private final BufferedSink docsOut;
  private final BufferedSink positionsOut;
  private final byte @Nullable [] norms;

  private final int[] docs = new int[BLOCK_SIZE];
  private final int[] freqs = new int[BLOCK_SIZE];
  private int buffered;
  private int blocks;
  private int lastBlockDoc = -1;
  private long totalTermFreq;
  private long termPositions;
  private long blockPositions;

  // The table goes before the blocks, so a long list waits here until its term ends.
  private final ByteBuilder table = new ByteBuilder();
  private final ByteBuilder bounds = new ByteBuilder();
  private final ByteBuilder encoded = new ByteBuilder();
  private final Impacts impacts = new Impacts();
  private final TermInfo info = new TermInfo();

  /** Creates a writer. With norms, it writes frequencies, positions and impacts too. */
  public PostingsWriter(BufferedSink docsOut, BufferedSink positionsOut, byte @Nullable [] norms) {
    this.docsOut = docsOut;
    this.positionsOut = positionsOut;
    this.norms = norms;
  }

  /** Adds the term's next document. Its positions go to {@link #positions} afterwards. */
  public void add(int doc, int freq) throws IOException {
    if (buffered == BLOCK_SIZE) {
      endBlock();
    }
    docs[buffered] = doc;
    freqs[buffered++] = freq;
    totalTermFreq += freq;
  }

  /** Returns where each document's positions go, as gaps that start from 0. */
  public ByteBuilder positions() {
    return positionsOut.buffer();
  }

  /** Returns how many documents fit before a block ends, when their positions must be written. */
  int room() {
    return buffered == BLOCK_SIZE ? BLOCK_SIZE : BLOCK_SIZE - buffered;
  }

  /** Ends a term, which may have no documents. The result is valid until the next one ends. */
  public TermInfo endTerm() throws IOException {
    info.docFreq = blocks * BLOCK_SIZE + buffered;
    info.totalTermFreq = totalTermFreq;
    info.singletonDoc = docs[0];
    info.docsStart = docsOut.position();
    if (info.docFreq >= BLOCK_SIZE) {
      endBlock();
      moveOut(table);
      moveOut(bounds);
      moveOut(encoded);
    } else if (buffered > 1) {
      writeTail(docsOut.buffer());
      docsOut.drainIfFull();
    }
    info.docsLength = docsOut.position() - info.docsStart;
    info.positionsStart = termPositions;
    termPositions = positionsOut.position();
    info.positionsLength = termPositions - info.positionsStart;
    positionsOut.drainIfFull();
    buffered = 0;
    blocks = 0;
    lastBlockDoc = -1;
    totalTermFreq = 0;
    blockPositions = 0;
    return info;
  }

  private void endBlock() throws IOException {
    int lastDoc = docs[buffered - 1];
    if (norms != null) {
      impacts.write(docs, freqs, buffered, norms, bounds);
      encoded.writeVLong(blockPositions);
      blockPositions = positionsOut.position() - termPositions;
      positionsOut.drainIfFull();
    }
    if (buffered == BLOCK_SIZE) {
      writePacked();
    } else {
      writeTail(encoded);
    }
    table.writeInt(lastDoc);
    table.writeInt(encoded.length());
    table.writeInt(bounds.length());
    lastBlockDoc = lastDoc;
    buffered = 0;
    blocks++;
  }

  private void writePacked() {
    int previous = lastBlockDoc;
    for (int i = 0; i < BLOCK_SIZE; i++) {
      int doc = docs[i];
      docs[i] = doc - previous - 1;
      previous = doc;
      freqs[i]--;
    }
    BitPacking.write(docs, BLOCK_SIZE, encoded);
    if (norms != null) {
      BitPacking.write(freqs, BLOCK_SIZE, encoded);
    }
  }

  private void writeTail(ByteBuilder target) {
    byte[] bytes = target.reserve(buffered * 2 * ByteBuilder.MAX_VINT);
    int at = target.length();
    int previous = lastBlockDoc;
    for (int i = 0; i < buffered; i++) {
      int gap = docs[i] - previous - 1;
      previous = docs[i];
      if (freqs[i] == 1) {
        at = ByteBuilder.putVInt(bytes, at, gap << 1);
      } else {
        at = ByteBuilder.putVInt(bytes, at, gap << 1 | 1);
        at = ByteBuilder.putVInt(bytes, at, freqs[i]);
      }
    }
    target.setLength(at);
  }

  private void moveOut(ByteBuilder part) throws IOException {
    docsOut.write(part.array(), 0, part.length());
    part.setLength(0);
  }
}
