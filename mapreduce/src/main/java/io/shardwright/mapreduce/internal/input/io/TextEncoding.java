package io.shardwright.mapreduce.internal.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.util.text.DetectedEncoding;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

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

  /** Turns text into UTF-8. What cannot be decoded becomes the byte 0xFF, which UTF-8 never has. */
  private static final class Utf8Transcoder extends ChunkStream {
    private static final int SIZE = 4 << 10;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final int unitSize;
    private final ByteBuffer encoded = ByteBuffer.allocate(SIZE).flip();
    private final CharBuffer characters = CharBuffer.allocate(SIZE);
    private final byte[] utf8 = new byte[3 * SIZE + 1];
    private boolean needsInput = true;
    private boolean ended;

    Utf8Transcoder(InputStream in, Charset charset) {
      this.in = in;
      decoder = charset.newDecoder();
      unitSize = charset.name().contains("UTF-32") ? 4 : charset.name().contains("UTF-16") ? 2 : 1;
    }

    @Override
    @Nullable ByteBuffer nextChunk() throws IOException {
      if (needsInput) {
        if (ended) {
          return null;
        }
        encoded.compact();
        int count = in.read(encoded.array(), encoded.position(), encoded.remaining());
        ended = count < 0;
        encoded.position(encoded.position() + Math.max(0, count)).flip();
      }
      CoderResult result = decoder.decode(encoded, characters.clear(), ended);
      needsInput = result.isUnderflow();
      int length = 0;
      for (int i = 0; i < characters.position(); ) {
        int codePoint = Character.codePointAt(characters.array(), i, characters.position());
        length = CodePoints.write(codePoint, utf8, length);
        i += Character.charCount(codePoint);
      }
      if (result.isError()) {
        // One code unit only: the decoder's own count can take in a line end that follows.
        encoded.position(encoded.position() + Math.min(unitSize, result.length()));
        utf8[length++] = (byte) 0xFF;
      }
      return ByteBuffer.wrap(utf8, 0, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
