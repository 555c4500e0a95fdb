package io.shardwright.mapreduce.internal.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.text.DetectedEncoding;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.InputStream;
import java.nio.charset.Charset;

/**
 * Turns text of a known encoding into UTF-8, and rejects what was not valid in it.
 *
 * @param markLength the bytes of a byte-order mark
 */
public record TextEncoding(Charset charset, int markLength) {
  /** Finds the encoding from a text's first bytes. */
  public static TextEncoding of(byte[] head, Charset fallback) {
    DetectedEncoding detected = DetectedEncoding.of(head, fallback);
    return new TextEncoding(detected.charset(), detected.markLength());
  }

  public boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  /** Turns a stream that stands after the byte-order mark into UTF-8. */
  public InputStream decode(InputStream in) {
    return isUtf8() ? in : new Utf8Transcoder(in, charset);
  }

  /** Rejects a record unless its bytes, as {@link #decode} gave them, are valid. */
  public void check(byte[] bytes, int from, int to) {
    int invalid = Utf8.findInvalid(bytes, from, to);
    if (invalid < to) {
      throw new BadRecordException(
          "the text is not valid "
              + charset.name()
              + " at byte "
              + (invalid - from + 1)
              + " of the record; if the file has another encoding, name it with --encoding, such as"
              + " --encoding windows-1252");
    }
  }
}
