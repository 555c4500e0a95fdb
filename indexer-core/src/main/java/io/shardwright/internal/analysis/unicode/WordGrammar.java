package io.shardwright.internal.analysis.unicode;

import static io.shardwright.internal.analysis.unicode.CharProperties.ALPHABETIC;
import static io.shardwright.internal.analysis.unicode.CharProperties.ATTACHED;
import static io.shardwright.internal.analysis.unicode.CharProperties.BETWEEN_DIGITS;
import static io.shardwright.internal.analysis.unicode.CharProperties.BETWEEN_LETTERS;
import static io.shardwright.internal.analysis.unicode.CharProperties.CONNECTOR;
import static io.shardwright.internal.analysis.unicode.CharProperties.DOUBLE_QUOTE;
import static io.shardwright.internal.analysis.unicode.CharProperties.EMOJI_SELECTOR;
import static io.shardwright.internal.analysis.unicode.CharProperties.HEBREW;
import static io.shardwright.internal.analysis.unicode.CharProperties.IDEOGRAPH;
import static io.shardwright.internal.analysis.unicode.CharProperties.JOINER;
import static io.shardwright.internal.analysis.unicode.CharProperties.KATAKANA;
import static io.shardwright.internal.analysis.unicode.CharProperties.KEY;
import static io.shardwright.internal.analysis.unicode.CharProperties.KEYCAP;
import static io.shardwright.internal.analysis.unicode.CharProperties.NUMERIC;
import static io.shardwright.internal.analysis.unicode.CharProperties.PICTOGRAPH;
import static io.shardwright.internal.analysis.unicode.CharProperties.REGIONAL_INDICATOR;
import static io.shardwright.internal.analysis.unicode.CharProperties.SINGLE_QUOTE;
import static io.shardwright.internal.analysis.unicode.CharProperties.SKIN_TONE;
import static io.shardwright.internal.analysis.unicode.CharProperties.TAG;
import static io.shardwright.internal.analysis.unicode.CharProperties.TAG_END;
import static io.shardwright.internal.analysis.unicode.CharProperties.TEXT_SELECTOR;
import static io.shardwright.internal.analysis.unicode.CharProperties.UNSPACED;

/**
 * What a word is: the rules of Unicode's annex 29 and the emoji sequences of its standard 51, as
 * Lucene reads them. A code point can play several parts (Ⓜ is a letter and an emoji), so a word
 * under way is in a set of states, one bit each.
 */
final class WordGrammar {
  static final int START = 1;

  private static final int ONLY_CONNECTORS = 1 << 1;
  private static final int IN_LETTERS = 1 << 2;
  private static final int IN_DIGITS = 1 << 3;
  private static final int IN_KATAKANA = 1 << 4;
  private static final int IN_CONNECTORS = 1 << 5;
  private static final int NEEDS_LETTER = 1 << 6;
  private static final int NEEDS_DIGIT = 1 << 7;
  private static final int AFTER_HEBREW = 1 << 8;
  private static final int NEEDS_HEBREW = 1 << 9;
  private static final int AFTER_QUOTED = 1 << 10;
  private static final int IN_UNSPACED = 1 << 11;
  private static final int HALF_FLAG = 1 << 12;
  private static final int WHOLE = 1 << 13;
  private static final int ONLY_JOINERS = 1 << 14;
  private static final int FIRST_PICTURE = 1 << 15;
  private static final int FIRST_SELECTED = 1 << 16;
  private static final int PICTURE = 1 << 17;
  private static final int SELECTED = 1 << 18;
  private static final int TONE = 1 << 19;
  private static final int JOINED = 1 << 20;
  private static final int NEEDS_PICTURE = 1 << 21;
  private static final int IN_TAGS = 1 << 22;
  private static final int TAGGED = 1 << 23;
  private static final int AFTER_KEY = 1 << 24;
  private static final int NEEDS_KEYCAP = 1 << 25;
  private static final int CAPPED = 1 << 26;

  private static final int ALPHANUMERIC = IN_LETTERS | IN_DIGITS | AFTER_QUOTED;
  private static final int OPEN = START | ONLY_CONNECTORS | IN_CONNECTORS;
  private static final int EMOJI = FIRST_PICTURE | FIRST_SELECTED | PICTURE | SELECTED | TONE;

  /** The states in which a word may end. */
  static final int COMPLETE =
      ALPHANUMERIC | IN_KATAKANA | IN_CONNECTORS | IN_UNSPACED | WHOLE | EMOJI | TAGGED | CAPPED;

  /** The states, from ONLY_CONNECTORS to WHOLE, that take selectors like any other attachment. */
  private static final int TAKES_SELECTORS = 2 * WHOLE - ONLY_CONNECTORS;

  private static final int TAKES_ATTACHED =
      TAKES_SELECTORS | FIRST_PICTURE | PICTURE | TONE | AFTER_KEY | CAPPED;

  /** Each row: from any of these states, on any of these properties, to this state. */
  private static final int[][] RULES = {
    {OPEN | ALPHANUMERIC | NEEDS_LETTER, ALPHABETIC, IN_LETTERS},
    {OPEN | ALPHANUMERIC | NEEDS_DIGIT, NUMERIC, IN_DIGITS},
    {OPEN | IN_KATAKANA, KATAKANA, IN_KATAKANA},
    {START | ONLY_CONNECTORS, CONNECTOR, ONLY_CONNECTORS},
    {ALPHANUMERIC | IN_KATAKANA | IN_CONNECTORS, CONNECTOR, IN_CONNECTORS},
    {IN_LETTERS, BETWEEN_LETTERS, NEEDS_LETTER},
    {IN_DIGITS, BETWEEN_DIGITS, NEEDS_DIGIT},
    // Quotes in Hebrew abbreviations
    {OPEN | ALPHANUMERIC, HEBREW, AFTER_HEBREW},
    {AFTER_HEBREW, SINGLE_QUOTE, AFTER_QUOTED},
    {AFTER_HEBREW, DOUBLE_QUOTE, NEEDS_HEBREW},
    {NEEDS_HEBREW, HEBREW, AFTER_QUOTED},
    // Scripts without spaces
    {START | IN_UNSPACED, UNSPACED, IN_UNSPACED},
    {START, IDEOGRAPH, WHOLE},
    // Emoji, alone or joined
    {START | ONLY_JOINERS, JOINER, ONLY_JOINERS},
    {START | ONLY_JOINERS, PICTOGRAPH, FIRST_PICTURE},
    {FIRST_PICTURE, EMOJI_SELECTOR, FIRST_SELECTED},
    {START | JOINED, SKIN_TONE, TONE},
    {EMOJI, JOINER, JOINED},
    {JOINED | NEEDS_PICTURE, JOINER, NEEDS_PICTURE},
    {JOINED | NEEDS_PICTURE, PICTOGRAPH, PICTURE},
    {PICTURE, EMOJI_SELECTOR, SELECTED},
    // Flags of countries, and of regions
    {START, REGIONAL_INDICATOR, HALF_FLAG},
    {HALF_FLAG, REGIONAL_INDICATOR, WHOLE},
    {FIRST_SELECTED | IN_TAGS, TAG, IN_TAGS},
    {IN_TAGS, TAG_END, TAGGED},
    // Keycaps
    {START, KEY, AFTER_KEY},
    {AFTER_KEY, EMOJI_SELECTOR, NEEDS_KEYCAP},
    {AFTER_KEY | NEEDS_KEYCAP, KEYCAP, CAPPED},
  };

  private WordGrammar() {}

  /** Returns the states after a code point: none if no word goes on with it. */
  static int next(int states, int properties) {
    int next = 0;
    if ((properties & ATTACHED) != 0) {
      next = states & TAKES_ATTACHED;
    } else if ((properties & (TEXT_SELECTOR | EMOJI_SELECTOR)) != 0) {
      next = states & TAKES_SELECTORS;
    }
    for (int[] rule : RULES) {
      if ((states & rule[0]) != 0 && (properties & rule[1]) != 0) {
        next |= rule[2];
      }
    }
    return next;
  }
}
