package io.shardwright.internal.analysis.unicode;

/**
 * What a code point is, as a set of bits. Those that find word boundaries follow Unicode 12.1, as
 * Lucene 9.12's grammar does. The last three follow Unicode 13.0, as Java 17 does.
 */
public final class CharProperties {
  /** Word_Break is ALetter or Hebrew_Letter. */
  public static final int ALPHABETIC = 1;

  public static final int HEBREW = 1 << 1;
  public static final int NUMERIC = 1 << 2;
  public static final int KATAKANA = 1 << 3;

  /** Word_Break is ExtendNumLet: the underscore and its like. */
  public static final int CONNECTOR = 1 << 4;

  /** Stays in a word when it stands between two letters. */
  public static final int BETWEEN_LETTERS = 1 << 5;

  /** Stays in a word when it stands between two digits. */
  public static final int BETWEEN_DIGITS = 1 << 6;

  public static final int SINGLE_QUOTE = 1 << 7;
  public static final int DOUBLE_QUOTE = 1 << 8;

  /** Clings to what precedes it: Word_Break is Extend, Format or ZWJ. Not the two selectors. */
  public static final int ATTACHED = 1 << 9;

  public static final int TEXT_SELECTOR = 1 << 10;
  public static final int EMOJI_SELECTOR = 1 << 11;
  public static final int JOINER = 1 << 12;
  public static final int PICTOGRAPH = 1 << 13;
  public static final int SKIN_TONE = 1 << 14;
  public static final int KEY = 1 << 15;
  public static final int KEYCAP = 1 << 16;
  public static final int TAG = 1 << 17;
  public static final int TAG_END = 1 << 18;
  public static final int REGIONAL_INDICATOR = 1 << 19;

  /** Of a script without spaces between its words, such as Thai: Line_Break is SA. */
  public static final int UNSPACED = 1 << 20;

  /** A word by itself: Han or Hiragana. */
  public static final int IDEOGRAPH = 1 << 21;

  /** As {@link Character#isLetter(int)}. */
  public static final int LETTER = 1 << 22;

  /** As {@link Character#isWhitespace(int)}. */
  public static final int WHITESPACE = 1 << 23;

  /** As {@link Character#isDefined(int)}. */
  public static final int DEFINED = 1 << 24;

  /** The properties of every code point. */
  public static final CodePointTable TABLE = CodePointTable.load("properties.bin");

  private CharProperties() {}

  /** Returns whether a code point has any of some properties. */
  public static boolean has(int codePoint, int properties) {
    return (TABLE.get(codePoint) & properties) != 0;
  }
}
