package io.shardwright.internal.util.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a range of a file through a window on the heap. Whether the file is mapped, on HDFS or in
 * memory, decoders see a plain byte array, so their loops compile to the same tight code. The
 * window grows while reading is sequential. A file in memory is its own window.
 */
public final class ByteReader {
  private static final byte[] EMPTY = {};
  private static final int MAX_READ_AHEAD = 64 << 10;
  private static final long TOP_BITS = 0x8080808080808080L;

  private final Slice slice;
  private byte[] window = EMPTY;
  private int at;
  private int limit;

  /** The position in the slice that index 0 of the window stands for. */
  private long windowStart;

  private int readAhead;

  ByteReader(Slice slice) {
    this.slice = slice;
    readAhead = slice.input().readAhead();
    if (slice.input() instanceof ArrayInput array
        && slice.start() + slice.length() + Long.BYTES <= array.length()) {
      window = array.array();
      at = (int) slice.start();
      limit = (int) (slice.start() + slice.length());
      windowStart = -slice.start();
    }
  }

  public long position() {
    return windowStart + at;
  }

  public long remaining() {
    return slice.length() - position();
  }

  public void seek(long position) throws CorruptIndexException {
    if (position < 0 || position > slice.length()) {
      throw damaged("a pointer leads outside its section");
    }
    long index = position - windowStart;
    if (index >= 0 && index <= limit) {
      at = (int) index;
      return;
    }
    windowStart = position;
    at = 0;
    limit = 0;
    readAhead = slice.input().readAhead();
  }

  /**
   * Consumes bytes and returns where they start in {@link #window}. They stay there until the next
   * read, and a word may be loaded from any of them or from their end.
   */
  public int take(int count) throws IOException {
    if (count > limit - at || count < 0) {
      fill(count);
    }
    int start = at;
    at += count;
    return start;
  }

  public byte[] window() {
    return window;
  }

  public int readByte() throws IOException {
    int index = take(1);
    return window[index] & 0xFF;
  }

  public int readInt() throws IOException {
    int index = take(Integer.BYTES);
    return Words.getInt(window, index);
  }

  public long readLong() throws IOException {
    int index = take(Long.BYTES);
    return Words.getLong(window, index);
  }

  public int readVInt() throws IOException {
    int index = at;
    if (limit - index >= 2) {
      int first = window[index];
      int second = window[index + 1];
      if ((first & second) >= 0) {
        // One or two bytes, told apart without a branch.
        int more = first >> 31;
        at = index + 1 - more;
        return (first & 0x7F) | ((second << 7) & more);
      }
    }
    return (int) readLongerValue();
  }

  public long readVLong() throws IOException {
    if (at < limit && window[at] >= 0) {
      return window[at++];
    }
    return readLongerValue();
  }

  public long readZigZag() throws IOException {
    long value = readVLong();
    return (value >>> 1) ^ -(value & 1);
  }

  /** Reads the number of items that follow, each of at least one byte. */
  public int readCount() throws IOException {
    int count = readVInt();
    if (count < 0 || count > remaining()) {
      throw damaged("a length is larger than its section");
    }
    return count;
  }

  public String readString() throws IOException {
    int length = readVInt();
    int index = take(length);
    return new String(window, index, length, UTF_8);
  }

  public void readBytes(byte[] target, int offset, int count) throws IOException {
    int index = take(count);
    System.arraycopy(window, index, target, offset, count);
  }

  public void copyTo(ByteBuilder target, int count) throws IOException {
    int index = take(count);
    target.write(window, index, count);
  }

  /**
   * Passes over variable-length integers without decoding them: each ends in a byte whose top bit
   * is clear, and a population count finds those eight bytes at a time.
   *
   * @param copy receives their bytes, unless it is null
   */
  public void passVInts(long count, @Nullable ByteBuilder copy) throws IOException {
    for (long left = count; left > 0; ) {
      if (at == limit) {
        fill(1);
      }
      byte[] bytes = window;
      int index = at;
      for (; index <= limit - Long.BYTES; index += Long.BYTES) {
        int ends = Long.bitCount(~Words.getLong(bytes, index) & TOP_BITS);
        if (ends >= left) {
          break;
        }
        left -= ends;
      }
      while (left > 0 && index < limit) {
        left -= ~bytes[index++] >>> 31;
      }
      if (copy != null) {
        copy.write(bytes, at, index - at);
      }
      at = index;
    }
  }

  public CorruptIndexException damaged(String problem) {
    return slice.damaged(problem);
  }

  private long readLongerValue() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number does not end");
  }

  private void fill(int needed) throws IOException {
    long position = position();
    if (needed < 0 || needed > remaining()) {
      throw damaged("data runs past the end of its section");
    }
    int kept = limit - at;
    int size = (int) Math.min(Math.max(needed, readAhead), remaining());
    byte[] next = window.length - Long.BYTES >= size ? window : new byte[size + Long.BYTES];
    System.arraycopy(window, at, next, 0, kept);
    int fetched = Math.max(0, size - kept);
    slice.input().read(slice.start() + position + kept, next, kept, fetched);
    window = next;
    windowStart = position;
    at = 0;
    limit = kept + fetched;
    if (readAhead < MAX_READ_AHEAD) {
      readAhead *= 2;
    }
  }
}
