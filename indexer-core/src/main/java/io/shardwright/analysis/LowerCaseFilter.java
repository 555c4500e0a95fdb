package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.analysis.unicode.LowerCase;

/** Lower-cases each code point by itself, whatever the locale. */
final class LowerCaseFilter implements TermFilter {
  @Override
  public boolean apply(TermBuffer term) {
    byte[] bytes = term.bytes();
    for (int i = 0; i < term.length(); i++) {
      byte value = bytes[i];
      if (value < 0) {
        lowerFrom(i, term);
        break;
      }
      bytes[i] = (byte) (value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value);
    }
    return true;
  }

  /** Writes the result behind the term and moves it back, since a code point's width can change. */
  private static void lowerFrom(int from, TermBuffer term) {
    int length = term.length();
    term.setLength(length + 2 * (length - from) + 2);
    byte[] bytes = term.bytes();
    int end = length;
    for (int at = from; at < length; at += CodePoints.width(bytes[at])) {
      end = CodePoints.write(LowerCase.of(CodePoints.read(bytes, at, length)), bytes, end);
    }
    System.arraycopy(bytes, length, bytes, from, end - length);
    term.setLength(from + end - length);
  }
}
