package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.internal.util.bytes.Words;

/** Searches in byte arrays, eight bytes to a step. Each returns {@code to} if it finds nothing. */
public final class ByteSearch {
  public static final long LOW_BITS = 0x0101010101010101L;
  public static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** Returns a word whose lowest set bit is in the first byte that equals {@code wanted}. */
  public static long matches(long word, int wanted) {
    long difference = word ^ (LOW_BITS * (wanted & 0xFF));
    return (difference - LOW_BITS) & ~difference & HIGH_BITS;
  }

  /** Returns the place of the first byte in which a word has a set bit. */
  public static int first(long matches) {
    return Long.numberOfTrailingZeros(matches) >>> 3;
  }

  public static int find(byte[] bytes, int from, int to, int wanted) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long found = matches(Words.getLong(bytes, at), wanted);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && bytes[at] != (byte) wanted) {
      at++;
    }
    return at;
  }

  /** Finds a CR, an LF or one other byte. */
  public static int findLineEndOr(byte[] bytes, int from, int to, int other) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = Words.getLong(bytes, at);
      long found = matches(word, '\n') | matches(word, '\r') | matches(word, other);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && !isLineEnd(bytes[at]) && bytes[at] != (byte) other) {
      at++;
    }
    return at;
  }

  /** Returns whether there are so many zeros in a row. It looks at few bytes of other text. */
  public static boolean hasZeros(byte[] bytes, int from, int to, int count) {
    for (int last = from + count - 1; last < to; ) {
      int at = last;
      while (bytes[at] == 0) {
        if (--at == last - count) {
          return true;
        }
      }
      last = at + count;
    }
    return false;
  }

  public static boolean isLineEnd(int value) {
    return value == '\n' || value == '\r';
  }

  public static boolean isWhitespace(int value) {
    return value == ' ' || value == '\t' || isLineEnd(value);
  }

  /** Returns whether bytes begin with a mark, each of whose characters stands for one byte. */
  public static boolean startsWith(byte[] bytes, int from, int to, String mark) {
    if (to - from < mark.length()) {
      return false;
    }
    for (int i = 0; i < mark.length(); i++) {
      if (bytes[from + i] != (byte) mark.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static boolean startsWith(byte[] bytes, String mark) {
    return startsWith(bytes, 0, bytes.length, mark);
  }
}
