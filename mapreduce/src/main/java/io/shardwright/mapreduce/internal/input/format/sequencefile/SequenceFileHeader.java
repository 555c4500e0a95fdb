package io.shardwright.mapreduce.internal.input.format.sequencefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import org.apache.hadoop.io.Text;

/**
 * The start of a SequenceFile.
 *
 * @param codec a class name, or "" if the file is not compressed
 * @param sync the escape and marker between records, one character to a byte
 */
record SequenceFileHeader(
    String keyClass, String valueClass, String codec, boolean blocks, String sync, int length) {
  static final String MAGIC = "SEQ\6";

  private static final int MAX_SIZE = 1 << 20;

  /** Reads the header, and leaves the window after it. */
  static SequenceFileHeader read(ByteWindow window) throws IOException {
    if (!window.lookingAt(MAGIC)) {
      throw new IOException("it does not begin as a SequenceFile does");
    }
    window.require(MAX_SIZE);
    int available = window.limit() - window.position();
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(window.bytes(), window.position(), available));
    in.skipNBytes(MAGIC.length());
    String keyClass = Text.readString(in, MAX_SIZE);
    String valueClass = Text.readString(in, MAX_SIZE);
    boolean compressed = in.readBoolean();
    boolean blocks = in.readBoolean();
    String codec = compressed ? Text.readString(in, MAX_SIZE) : "";
    for (long texts = 2L * in.readInt(); texts > 0; texts--) {
      Text.skip(in);
    }
    byte[] marker = {-1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    in.readFully(marker, Integer.BYTES, marker.length - Integer.BYTES);
    int length = available - in.available();
    window.skip(length);
    return new SequenceFileHeader(
        keyClass, valueClass, codec, blocks, new String(marker, ISO_8859_1), length);
  }
}
