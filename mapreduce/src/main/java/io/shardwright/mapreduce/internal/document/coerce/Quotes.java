package io.shardwright.mapreduce.internal.document.coerce;

import java.util.HexFormat;

/** Puts users' text into a message. */
public final class Quotes {
  private static final int MAX_CHARACTERS = 60;

  private Quotes() {}

  /** Returns the start of a text, quoted and {@linkplain #printable printable}. */
  public static String of(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_CHARACTERS;
    String start = cut ? text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS)) : text;
    return "'" + printable(start) + (cut ? "...'" : "'");
  }

  /** Returns a text with escapes for the characters that would break a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (Character.isISOControl(character)) {
        line.append(character == '\n' ? "\\n" : "\\u" + HexFormat.of().toHexDigits(character));
      } else {
        line.append(character);
      }
    }
    return line.toString();
  }
}
