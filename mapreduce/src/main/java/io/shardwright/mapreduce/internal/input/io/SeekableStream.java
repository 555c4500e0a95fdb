package io.shardwright.mapreduce.internal.input.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * A file's bytes from any offset. It fills each read, so that no result depends on packet sizes.
 */
public abstract class SeekableStream extends InputStream {
  private long offset;

  public abstract long length();

  /** Reads exactly so many bytes, which lie within the length. */
  abstract void readAt(long from, byte[] target, int start, int count) throws IOException;

  public final long offset() {
    return offset;
  }

  public final void seek(long target) throws EOFException {
    if (target < 0) {
      throw new EOFException("it points before its own start");
    }
    offset = target;
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] target, int start, int wanted) throws IOException {
    if (wanted == 0) {
      return 0;
    }
    if (offset >= length()) {
      return -1;
    }
    int count = (int) Math.min(wanted, length() - offset);
    readAt(offset, target, start, count);
    offset += count;
    return count;
  }
}
