package io.shardwright.internal.index.invert;

import io.shardwright.internal.codec.postings.PostingsWriter;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;

/** The output of the counting sort: term after term, a document and a position in each long. */
final class Occurrences {
  private long[] values = new long[0];

  /** Returns the occurrence at a document's first position; adding to it moves the position. */
  static long first(int doc) {
    return (long) doc << 32;
  }

  /** Returns an array with room for some occurrences, and no useful content. */
  long[] reserve(int count) {
    if (values.length < count) {
      values = new long[count + count / 16];
    }
    return values;
  }

  /** Writes one term of a text field. */
  void writeWithPositions(int from, int to, PostingsWriter postings) throws IOException {
    long[] sorted = values;
    ByteBuilder positions = postings.positions();
    for (int i = from; i < to; ) {
      int doc = (int) (sorted[i] >>> 32);
      int end = i + 1;
      while (end < to && (int) (sorted[end] >>> 32) == doc) {
        end++;
      }
      postings.add(doc, end - i);
      byte[] bytes = positions.reserve(Math.multiplyExact(end - i, ByteBuilder.MAX_VINT));
      int at = positions.length();
      for (int previous = 0; i < end; i++) {
        int position = (int) sorted[i];
        at = ByteBuilder.putVInt(bytes, at, position - previous);
        previous = position;
      }
      positions.setLength(at);
    }
  }

  /** Writes one term of any other field. */
  void writeDocs(int from, int to, PostingsWriter postings) throws IOException {
    int previous = -1;
    for (int i = from; i < to; i++) {
      int doc = (int) (values[i] >>> 32);
      if (doc != previous) {
        postings.add(doc, 1);
        previous = doc;
      }
    }
  }
}
