package io.shardwright.internal.util.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.Arrays;

/** A growing byte array. Hot loops may {@link #reserve} room and write to the array directly. */
public final class ByteBuilder extends OutputStream {
  /** The most bytes that a 32-bit variable-length integer takes. */
  public static final int MAX_VINT = 5;

  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private byte[] bytes;
  private int length;

  public ByteBuilder() {
    this(32);
  }

  public ByteBuilder(int capacity) {
    bytes = new byte[capacity];
  }

  /** Returns the array whose first {@link #length} bytes are the content. */
  public byte[] array() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Cuts the content, or extends it over bytes written into reserved room. */
  public void setLength(int length) {
    this.length = length;
  }

  /** Empties it, and drops the array if it has grown beyond a size. */
  public void clear(int maxRetained) {
    length = 0;
    if (bytes.length > maxRetained) {
      bytes = new byte[32];
    }
  }

  /** Makes room for more bytes, and returns the array. */
  public byte[] reserve(int more) {
    if (more > bytes.length - length) {
      grow(more);
    }
    return bytes;
  }

  @Override
  public void write(int value) {
    reserve(1)[length++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int count) {
    System.arraycopy(source, offset, reserve(count), length, count);
    length += count;
  }

  public void write(ByteBuilder source) {
    write(source.bytes, 0, source.length);
  }

  public void writeInt(int value) {
    Words.setInt(reserve(Integer.BYTES), length, value);
    length += Integer.BYTES;
  }

  public void writeLong(long value) {
    Words.setLong(reserve(Long.BYTES), length, value);
    length += Long.BYTES;
  }

  /** Writes an unsigned value seven bits at a time, lowest first; a set top bit means more. */
  public void writeVInt(int value) {
    length = putVInt(reserve(MAX_VINT), length, value);
  }

  public void writeVLong(long value) {
    byte[] target = reserve(10);
    int at = length;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      target[at++] = (byte) (rest | 0x80);
    }
    target[at] = (byte) rest;
    length = at + 1;
  }

  /** Writes a signed value so that small magnitudes are short. */
  public void writeZigZag(long value) {
    writeVLong((value << 1) ^ (value >> 63));
  }

  public void writeString(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    writeVInt(utf8.length);
    write(utf8, 0, utf8.length);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  /** Puts a variable-length integer into {@link #MAX_VINT} bytes of room, and returns its end. */
  public static int putVInt(byte[] target, int offset, int value) {
    if ((value >>> 14) == 0) {
      // Gaps are one or two bytes long with no pattern, so a branch would often be mispredicted.
      int more = (127 - value) >>> 31;
      target[offset] = (byte) (value | (more << 7));
      target[offset + 1] = (byte) (value >>> 7);
      return offset + 1 + more;
    }
    int at = offset;
    int rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      target[at++] = (byte) (rest | 0x80);
    }
    target[at] = (byte) rest;
    return at + 1;
  }

  private void grow(int more) {
    long needed = (long) length + more;
    if (needed > MAX_LENGTH) {
      throw new IllegalStateException(
          "A buffer would exceed 2 GB. Use a smaller memory budget or more shards.");
    }
    bytes =
        Arrays.copyOf(bytes, (int) Math.min(MAX_LENGTH, Math.max(needed + 16, 2L * bytes.length)));
  }
}
