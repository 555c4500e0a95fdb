package io.shardwright.internal.util.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Decodes small text files that people wrote, such as queries, topics and judgments. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Returns a file's text, with no byte-order mark and no character garbled.
   *
   * @param source what messages call the file
   * @param fallback the value of {@code --encoding}, for a file that does not mark its own
   * @throws IOException with the line of the first byte that is not valid
   */
  public static String decode(String source, byte[] bytes, Charset fallback) throws IOException {
    DetectedEncoding encoding = DetectedEncoding.of(bytes, fallback);
    CharsetDecoder decoder = encoding.charset().newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes).position(encoding.markLength());
    CharBuffer out =
        CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
    boolean invalid = decoder.decode(in, out, true).isError() || decoder.flush(out).isError();
    String text = out.flip().toString();
    if (invalid) {
      throw new IOException(
          source
              + ", line "
              + lineAtEnd(text)
              + ": the text is not valid "
              + encoding.charset()
              + ". Unpack the file if it is compressed, or name its encoding, as in --encoding windows-1252.");
    }
    // Files that were joined have a mark at each seam.
    return text.replace("\uFEFF", "");
  }

  /** Returns the number, from 1, of the line on which a text ends. */
  public static long lineAtEnd(String text) {
    return (text + ".").lines().count();
  }
}
