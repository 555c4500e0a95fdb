package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;

/** Checks UTF-8 strictly: no overlong form, no surrogate, nothing above U+10FFFF. */
public final class Utf8 {
  /** The byte-order mark, one character to a byte. */
  public static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  private Utf8() {}

  /** Returns the length of the sequence at a byte that is not ASCII, or 0 if it is invalid. */
  public static int sequenceLength(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || to - at < length) {
      return 0;
    }
    int second = bytes[at + 1] & 0xFF;
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (second < least || second > most) {
      return 0;
    }
    for (int i = 2; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    return length;
  }

  /** Returns the place of the first invalid byte, or {@code to}. */
  public static int findInvalid(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      while (at <= to - 16
          && ((Words.getLong(bytes, at) | Words.getLong(bytes, at + 8)) & ByteSearch.HIGH_BITS)
              == 0) {
        at += 16;
      }
      for (int stop = Math.min(to, at + 16); at < stop; ) {
        int length = bytes[at] >= 0 ? 1 : sequenceLength(bytes, at, to);
        if (length == 0) {
          return at;
        }
        at += length;
      }
    }
    return to;
  }

  public static boolean isValid(byte[] bytes, int from, int to) {
    return findInvalid(bytes, from, to) == to;
  }

  /** Rejects a string of a binary format unless it is valid. */
  public static void check(String field, byte[] bytes, int from, int to) {
    if (!isValid(bytes, from, to)) {
      throw new BadRecordException("field '" + field + "' holds a string that is not valid UTF-8");
    }
  }
}
