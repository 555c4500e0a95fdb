package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CharProperties;
import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.analysis.unicode.WordMatcher;

/** Makes a word of each sequence of code points that have, or lack, a Unicode property. */
final class CharTokenizer implements Tokenizer {
  private final int property;
  private final boolean inWords;

  /** By byte: whether it is ASCII and part of a word, which needs no decoding to tell. */
  private final boolean[] plain = new boolean[256];

  private CharTokenizer(int property, boolean inWords) {
    this.property = property;
    this.inWords = inWords;
    for (int ascii = 0; ascii < 0x80; ascii++) {
      plain[ascii] = CharProperties.has(ascii, property) == inWords;
    }
  }

  static Tokenizer letters() {
    return new CharTokenizer(CharProperties.LETTER, true);
  }

  static Tokenizer whitespace() {
    return new CharTokenizer(CharProperties.WHITESPACE, false);
  }

  @Override
  public int split(byte[] text, int from, int to, int[] bounds) {
    int count = 0;
    int at = from;
    while (count < bounds.length / 2) {
      while (at < to && !isInWord(text, at, to)) {
        at += CodePoints.width(text[at]);
      }
      if (at >= to) {
        break;
      }
      int start = at;
      at = skipPlain(text, at, at + Math.min(to - at, WordMatcher.MAX_CHARS));
      int chars = at - start;
      while (at < to && chars < WordMatcher.MAX_CHARS && isInWord(text, at, to)) {
        chars += CodePoints.charsStartedBy(text[at]);
        at += CodePoints.width(text[at]);
      }
      bounds[2 * count] = start;
      bounds[2 * count++ + 1] = Math.min(at, to);
    }
    return count;
  }

  private int skipPlain(byte[] text, int from, int to) {
    int at = from;
    while (at < to && plain[text[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  private boolean isInWord(byte[] text, int at, int to) {
    return text[at] >= 0
        ? plain[text[at]]
        : CharProperties.has(CodePoints.read(text, at, to), property) == inWords;
  }
}
