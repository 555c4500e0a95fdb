package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A reused array that takes a decompressed block, and refuses one that is too large. */
public final class BlockBuffer {
  private final int maxSize;
  private byte[] bytes = new byte[1 << 10];
  private int length;

  public BlockBuffer(int maxSize) {
    this.maxSize = maxSize;
  }

  /** Returns the reject for a block over the limit. */
  public static BadRecordException tooLarge(int maxSize) {
    return new BadRecordException(
        "it is larger than the limit of " + maxSize + " bytes; raise --max-record-size");
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Makes room for exactly so many bytes, which the caller then writes. */
  public byte[] resize(int size) {
    if (size < 0 || size > maxSize) {
      throw tooLarge(maxSize);
    }
    if (size > bytes.length) {
      bytes = new byte[size];
    }
    length = size;
    return bytes;
  }

  /** Takes all of a stream, and closes it. */
  public void load(InputStream stream) throws IOException {
    length = 0;
    try (InputStream in = stream) {
      for (int count = 0; count >= 0; count = in.read(bytes, length, bytes.length - length)) {
        length += count;
        if (length > maxSize) {
          throw tooLarge(maxSize);
        }
        if (length == bytes.length) {
          bytes = Arrays.copyOf(bytes, (int) Math.min(4L * length, maxSize + 1L));
        }
      }
    }
  }
}
