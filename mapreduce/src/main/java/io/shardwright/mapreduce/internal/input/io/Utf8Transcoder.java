package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.internal.unicode.CodePoints;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Turns text into UTF-8. What cannot be decoded becomes the byte 0xFF, which UTF-8 never has. */
final class Utf8Transcoder extends ChunkStream {
  private static final int SIZE = 4 << 10;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final int unitSize;
  private final ByteBuffer encoded = ByteBuffer.allocate(SIZE).flip();
  private final CharBuffer characters = CharBuffer.allocate(SIZE);
  private final byte[] utf8 = new byte[3 * SIZE + 1];
  private boolean starved = true;
  private boolean ended;

  Utf8Transcoder(InputStream in, Charset charset) {
    this.in = in;
    decoder = charset.newDecoder();
    unitSize = charset.name().contains("UTF-32") ? 4 : charset.name().contains("UTF-16") ? 2 : 1;
  }

  @Override
  @Nullable ByteBuffer nextChunk() throws IOException {
    if (starved) {
      if (ended) {
        return null;
      }
      encoded.compact();
      int count = in.read(encoded.array(), encoded.position(), encoded.remaining());
      ended = count < 0;
      encoded.position(encoded.position() + Math.max(0, count)).flip();
    }
    CoderResult result = decoder.decode(encoded, characters.clear(), ended);
    starved = result.isUnderflow();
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
