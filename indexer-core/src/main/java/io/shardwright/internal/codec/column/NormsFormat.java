package io.shardwright.internal.codec.column;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;

/**
 * A text field's encoded lengths: a byte per document or, where fewer than a quarter of the
 * documents have the field, a gap and a byte for each of those.
 */
public final class NormsFormat {
  private NormsFormat() {}

  /** Writes the lengths of all documents, and returns how many are not 0. */
  public static int write(byte[] norms, BufferedSink out) throws IOException {
    int docCount = 0;
    for (byte norm : norms) {
      docCount += norm == 0 ? 0 : 1;
    }
    if (!isSparse(docCount, norms.length)) {
      out.write(norms, 0, norms.length);
      return docCount;
    }
    int previous = 0;
    for (int doc = 0; doc < norms.length; doc++) {
      if (norms[doc] != 0) {
        out.buffer().writeVInt(doc - previous);
        out.buffer().write(norms[doc]);
        out.drainIfFull();
        previous = doc;
      }
    }
    return docCount;
  }

  /** Returns a byte for each document. */
  public static byte[] read(Slice section, int docCount, int maxDoc) throws IOException {
    byte[] norms = new byte[maxDoc];
    if (!isSparse(docCount, maxDoc)) {
      section.input().read(section.part(0, maxDoc).start(), norms, 0, maxDoc);
      return norms;
    }
    ByteReader in = section.reader();
    int doc = 0;
    for (int i = 0; i < docCount; i++) {
      doc += in.readVInt();
      norms[doc] = (byte) in.readByte();
    }
    return norms;
  }

  private static boolean isSparse(int docCount, int maxDoc) {
    return docCount < maxDoc / 4;
  }
}
