package io.shardwright.internal.codec.termvectors;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import java.util.Arrays;

/** Encodes one field's term vectors. Documents come in order, and their tokens in any. */
public final class TermVectorsWriter {
  static final int DOCS_PER_OFFSET = 32;

  private final BufferedSink data;
  private final BufferedSink index;
  private final ByteBuilder encoded = new ByteBuilder();

  /** The current document's tokens: the ordinal in the upper half, the position in the lower. */
  private long[] tokens = new long[64];

  private int count;
  private int current;

  public TermVectorsWriter(BufferedSink data, BufferedSink index) {
    this.data = data;
    this.index = index;
  }

  public void add(int doc, int ordinal, int position) throws IOException {
    advance(doc);
    if (count == tokens.length) {
      tokens = Arrays.copyOf(tokens, count + count / 2);
    }
    tokens[count++] = (long) ordinal << 32 | position;
  }

  /** Ends all documents before a given one. */
  public void advance(int doc) throws IOException {
    for (; current < doc; current++) {
      if (current % DOCS_PER_OFFSET == 0) {
        index.buffer().writeLong(data.position());
        index.drainIfFull();
      }
      encodeTokens();
      data.buffer().writeVInt(encoded.length());
      data.write(encoded.array(), 0, encoded.length());
    }
  }

  private void encodeTokens() {
    Arrays.sort(tokens, 0, count);
    encoded.setLength(0);
    for (int i = 0, previousOrdinal = 0; i < count; ) {
      int ordinal = (int) (tokens[i] >>> 32);
      int end = i + 1;
      while (end < count && (int) (tokens[end] >>> 32) == ordinal) {
        end++;
      }
      encoded.writeVInt(ordinal - previousOrdinal);
      encoded.writeVInt(end - i);
      for (int previous = 0; i < end; i++) {
        encoded.writeVInt((int) tokens[i] - previous);
        previous = (int) tokens[i];
      }
      previousOrdinal = ordinal;
    }
    count = 0;
  }
}
