package io.shardwright.internal.analysis.unicode;

/** Reads and writes the code points of UTF-8 text. */
public final class CodePoints {
  private static final int REPLACEMENT = 0xFFFD;

  private CodePoints() {}

  /** Returns how many bytes the code point has that starts with a byte. */
  public static int width(byte first) {
    if (first >= 0) {
      return 1;
    }
    return first < (byte) 0xE0 ? 2 : first < (byte) 0xF0 ? 3 : 4;
  }

  /** Returns how many UTF-16 chars start at a byte: none in the middle of a code point. */
  public static int charsStartedBy(byte value) {
    if (value >= 0) {
      return 1;
    }
    return value < (byte) 0xC0 ? 0 : value < (byte) 0xF0 ? 1 : 2;
  }

  /** Returns the code point at an offset. It does not validate, but never reads from {@code to}. */
  public static int read(byte[] text, int at, int to) {
    byte first = text[at];
    if (first >= 0) {
      return first;
    }
    int width = width(first);
    if (width > to - at) {
      return REPLACEMENT;
    }
    int second = text[at + 1] & 0x3F;
    if (width == 2) {
      return (first & 0x1F) << 6 | second;
    }
    int rest = second << 6 | (text[at + 2] & 0x3F);
    if (width == 3) {
      return (first & 0x0F) << 12 | rest;
    }
    int codePoint = (first & 0x07) << 18 | rest << 6 | (text[at + 3] & 0x3F);
    return codePoint <= Character.MAX_CODE_POINT ? codePoint : REPLACEMENT;
  }

  /** Writes a code point, and returns the offset after it. */
  public static int write(int codePoint, byte[] target, int at) {
    if (codePoint < 0x80) {
      target[at] = (byte) codePoint;
      return at + 1;
    }
    int width = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    int rest = codePoint;
    for (int i = width - 1; i > 0; i--) {
      target[at + i] = (byte) (0x80 | (rest & 0x3F));
      rest >>= 6;
    }
    target[at] = (byte) (0xF00 >> width | rest);
    return at + width;
  }

  /** Returns the number of code points in {@code text[from, to)}. */
  public static int count(byte[] text, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at += width(text[at])) {
      count++;
    }
    return count;
  }

  /** Returns the offset after some code points, or {@code to} if there are fewer. */
  public static int skip(byte[] text, int from, int to, int count) {
    int at = from;
    for (int left = count; left > 0 && at < to; left--) {
      at += width(text[at]);
    }
    return Math.min(at, to);
  }

  /** Returns whether {@code text[0, length)} is all ASCII. */
  public static boolean isAscii(byte[] text, int length) {
    int all = 0;
    for (int i = 0; i < length; i++) {
      all |= text[i];
    }
    return all >= 0;
  }
}
