package io.shardwright.mapreduce.internal.input.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The fast path: an object on one line whose values are strings, short plain numbers, booleans or
 * null. One pass finds, checks and unescapes a string, eight bytes to a step, and allocates
 * nothing. It gives up on anything else, errors included, so it needs no messages.
 *
 * <p>The input must be followed by a zero byte and slack, as a {@code ByteWindow} has them.
 */
final class FlatObjectParser {
  static final int UNSUPPORTED = -1;

  private static final long QUOTES = ByteSearch.LOW_BITS * '"';
  private static final long BACKSLASHES = ByteSearch.LOW_BITS * '\\';
  private static final long SPACES = ByteSearch.LOW_BITS * ' ';
  private static final int MAX_LONG_DIGITS = 18;
  private static final int MAX_DOUBLE_DIGITS = 15;
  private static final byte[] UNESCAPED = new byte[256];

  static {
    for (int i = 0; i < 8; i++) {
      UNESCAPED["\"\\/bfnrt".charAt(i)] = (byte) "\"\\/\b\f\n\r\t".charAt(i);
    }
  }

  private final NameCache names = new NameCache();
  private final int maxValues;
  private byte[] text = {};
  private int textLength;

  FlatObjectParser(InputOptions options) {
    maxValues = Math.min(options.maxFields(), options.maxValues());
  }

  /** Parses the object that starts at a brace, and returns the place after it. */
  int parse(byte[] in, int start, int limit, DocumentBuffer document) {
    if (text.length < limit - start + ByteWindow.SLACK) {
      text = new byte[in.length];
    }
    textLength = 0;
    int at = start;
    do {
      at = skipSpaces(in, at + 1);
      int nameStart = textLength;
      if (in[at] != '"' || (at = readString(in, at + 1)) < 0) {
        return UNSUPPORTED;
      }
      String name = names.get(text, nameStart, textLength);
      textLength = nameStart;
      at = skipSpaces(in, at);
      if (name == null || in[at] != ':' || document.size() == maxValues) {
        return UNSUPPORTED;
      }
      at = readValue(in, skipSpaces(in, at + 1), name, document);
      if (at < 0) {
        return UNSUPPORTED;
      }
      at = skipSpaces(in, at);
    } while (in[at] == ',');
    return in[at] == '}' ? at + 1 : UNSUPPORTED;
  }

  private int readValue(byte[] in, int at, String name, DocumentBuffer document) {
    if (in[at] == '"') {
      int start = textLength;
      int end = readString(in, at + 1);
      document.add(name).setString(text, start, textLength - start);
      return end;
    } else if (ByteSearch.startsWith(in, at, in.length, "true")) {
      document.add(name).setBoolean(true);
      return at + 4;
    } else if (ByteSearch.startsWith(in, at, in.length, "false")) {
      document.add(name).setBoolean(false);
      return at + 5;
    } else if (ByteSearch.startsWith(in, at, in.length, "null")) {
      return at + 4;
    }
    return readNumber(in, at, document.add(name));
  }

  private int readString(byte[] in, int start) {
    byte[] out = text;
    int written = textLength;
    int at = start;
    while (true) {
      long word = Words.getLong(in, at);
      Words.setLong(out, written, word);
      // The lowest bit marks the first quote, backslash, control character or non-ASCII byte.
      long special =
          (((word ^ QUOTES) - ByteSearch.LOW_BITS)
                  | ((word ^ BACKSLASHES) - ByteSearch.LOW_BITS)
                  | (word - SPACES)
                  | word)
              & ByteSearch.HIGH_BITS;
      if (special == 0) {
        at += Long.BYTES;
        written += Long.BYTES;
        continue;
      }
      int plain = ByteSearch.first(special);
      at += plain;
      written += plain;
      byte found = in[at];
      if (found == '\\') {
        byte unescaped = UNESCAPED[in[at + 1] & 0xFF];
        if (unescaped != 0) {
          out[written++] = unescaped;
          at += 2;
          continue;
        }
        int codePoint = readCodePoint(in, at);
        if (codePoint < 0) {
          return UNSUPPORTED;
        }
        written = CodePoints.write(codePoint, out, written);
        at += 6 * Character.charCount(codePoint);
      } else if (found == '"') {
        textLength = written;
        return at + 1;
      } else {
        int length = Utf8.sequenceLength(in, at, in.length);
        if (length == 0) {
          return UNSUPPORTED;
        }
        Words.setInt(out, written, Words.getInt(in, at));
        at += length;
        written += length;
      }
    }
  }

  private static int readCodePoint(byte[] in, int at) {
    int first = readCodeUnit(in, at);
    if (first < 0 || !Character.isSurrogate((char) first)) {
      return first;
    }
    int second = readCodeUnit(in, at + 6);
    return second >= 0 && Character.isSurrogatePair((char) first, (char) second)
        ? Character.toCodePoint((char) first, (char) second)
        : UNSUPPORTED;
  }

  private static int readCodeUnit(byte[] in, int at) {
    if (in[at] != '\\' || in[at + 1] != 'u') {
      return UNSUPPORTED;
    }
    int unit = 0;
    for (int i = at + 2; i < at + 6; i++) {
      if (!HexFormat.isHexDigit(in[i])) {
        return UNSUPPORTED;
      }
      unit = unit << 4 | HexFormat.fromHexDigit(in[i]);
    }
    return unit;
  }

  /** Up to 15 digits and their power of ten are exact doubles, so one division rounds rightly. */
  private static int readNumber(byte[] in, int start, Value value) {
    boolean negative = in[start] == '-';
    int first = negative ? start + 1 : start;
    int at = first;
    long digits = 0;
    for (; isDigit(in[at]); at++) {
      digits = digits * 10 + (in[at] - '0');
    }
    if (at == first || at - first > MAX_LONG_DIGITS || (in[first] == '0' && at > first + 1)) {
      return UNSUPPORTED;
    }
    if (in[at] != '.') {
      value.setLong(negative ? -digits : digits);
      return at;
    }
    double scale = 1;
    for (at++; isDigit(in[at]); at++) {
      digits = digits * 10 + (in[at] - '0');
      scale *= 10;
    }
    value.setDouble((negative ? -1 : 1) * ((double) digits / scale));
    return in[at - 1] == '.' || at - first - 1 > MAX_DOUBLE_DIGITS ? UNSUPPORTED : at;
  }

  private static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }

  private static int skipSpaces(byte[] in, int start) {
    int at = start;
    while (in[at] == ' ' || in[at] == '\t') {
      at++;
    }
    return at;
  }

  /**
   * Gives the same String for the same bytes, so that a field's name is not made for each record.
   */
  private static final class NameCache {
    private static final int SLOTS = 256;
    private static final int MAX_LENGTH = 256;

    private final byte[][] keys = new byte[SLOTS][];
    private final String[] names = new String[SLOTS];

    /** Returns the name, or null if it is empty or unusually long. */
    @Nullable String get(byte[] utf8, int from, int to) {
      if (to == from || to - from > MAX_LENGTH) {
        return null;
      }
      int hash = 0;
      for (int i = from; i < to; i++) {
        hash = hash * 31 + utf8[i];
      }
      int slot = (hash ^ (hash >>> 8)) & (SLOTS - 1);
      byte[] key = keys[slot];
      if (key == null || !Arrays.equals(key, 0, key.length, utf8, from, to)) {
        keys[slot] = Arrays.copyOfRange(utf8, from, to);
        names[slot] = new String(utf8, from, to - from, UTF_8);
      }
      return names[slot];
    }
  }
}
