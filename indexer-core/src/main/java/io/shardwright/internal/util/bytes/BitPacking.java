package io.shardwright.internal.util.bytes;

import java.util.Arrays;

/**
 * Unsigned values of a fixed width, lowest bit first. A value of up to 56 bits is one unaligned
 * load away, so no width needs code of its own; wider values take 64 bits.
 */
public final class BitPacking {
  private static final int WIDEST_PACKED = 56;

  private BitPacking() {}

  /** Returns the width for values none of which has a bit above those of {@code largest}. */
  public static int width(long largest) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(largest);
    return bits > WIDEST_PACKED ? Long.SIZE : bits;
  }

  public static int byteCount(int count, int width) {
    return Math.toIntExact(((long) count * width + 7) >>> 3);
  }

  /** Writes a byte with the smallest width that holds the values, then the values. */
  public static void write(int[] values, int count, ByteBuilder target) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= values[i];
    }
    int width = width(Integer.toUnsignedLong(all));
    target.write(width);
    int size = byteCount(count, width);
    byte[] bytes = target.reserve(size + Long.BYTES);
    int at = target.length();
    long pending = 0;
    int bits = 0;
    for (int i = 0; i < count; i++) {
      pending |= Integer.toUnsignedLong(values[i]) << bits;
      bits += width;
      Words.setLong(bytes, at, pending);
      at += bits >>> 3;
      pending >>>= bits & ~7;
      bits &= 7;
    }
    target.setLength(target.length() + size);
  }

  /** Writes each value's distance from {@code base} at a given width. */
  public static void write(long[] values, int count, long base, int width, ByteBuilder target) {
    int size = byteCount(count, width);
    byte[] bytes = target.reserve(size + Long.BYTES);
    int start = target.length();
    Arrays.fill(bytes, start, start + size, (byte) 0);
    for (int i = 0; i < count; i++) {
      long bit = (long) i * width;
      int at = start + (int) (bit >>> 3);
      Words.setLong(bytes, at, Words.getLong(bytes, at) | (values[i] - base) << (bit & 7));
    }
    target.setLength(start + size);
  }

  /** Returns one value of those packed from {@code start} on. */
  public static long get(byte[] bytes, int start, int width, int index) {
    long bit = (long) index * width;
    long word = Words.getLong(bytes, start + (int) (bit >>> 3));
    return width == Long.SIZE ? word : (word >>> (bit & 7)) & ((1L << width) - 1);
  }

  /** Unpacks a multiple of four values of at most 32 bits, and adds {@code base} to each. */
  public static void read(byte[] bytes, int start, int width, int base, int[] values, int count) {
    long mask = (1L << width) - 1;
    if (width <= WIDEST_PACKED / 4) {
      for (int i = 0, bit = 0; i < count; i += 4, bit += 4 * width) {
        long word = Words.getLong(bytes, start + (bit >>> 3)) >>> (bit & 7);
        values[i] = base + (int) (word & mask);
        values[i + 1] = base + (int) ((word >>> width) & mask);
        values[i + 2] = base + (int) ((word >>> (2 * width)) & mask);
        values[i + 3] = base + (int) ((word >>> (3 * width)) & mask);
      }
      return;
    }
    for (int i = 0, bit = 0; i < count; i++, bit += width) {
      values[i] = base + (int) ((Words.getLong(bytes, start + (bit >>> 3)) >>> (bit & 7)) & mask);
    }
  }
}
