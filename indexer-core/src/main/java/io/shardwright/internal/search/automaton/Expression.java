package io.shardwright.internal.search.automaton;

import java.util.ArrayList;
import java.util.List;

/** Describes a set of texts. */
public sealed interface Expression {
  /** Any one code point. */
  Expression ANY = new Range(0, Character.MAX_CODE_POINT);

  /** Any text, the empty one too. */
  Expression ANY_TEXT = new Repeat(ANY, 0, Repeat.ENDLESS);

  /** One code point between two, both included. */
  record Range(int first, int last) implements Expression {}

  /** One part after the other. With no parts, the empty text. */
  record Sequence(List<Expression> parts) implements Expression {}

  /** Any of some options. With no options, nothing. */
  record Choice(List<Expression> options) implements Expression {}

  /** From {@code min} to {@code max} matches in a row. */
  record Repeat(Expression body, int min, int max) implements Expression {
    static final int ENDLESS = -1;
  }

  /** Every text that the body does not match. */
  record Complement(Expression body) implements Expression {}

  /** The texts that at most some insertions, deletions, replacements and swaps make of a word. */
  record Edited(String word, int edits, boolean swaps) implements Expression {}

  static Expression of(int codePoint) {
    return new Range(codePoint, codePoint);
  }

  static Expression of(String text) {
    return new Sequence(text.codePoints().mapToObj(Expression::of).toList());
  }

  static Expression sequence(Expression... parts) {
    return new Sequence(List.of(parts));
  }

  /** Returns the texts that all of some expressions match. */
  static Expression intersection(List<Expression> all) {
    return new Complement(new Choice(all.stream().<Expression>map(Complement::new).toList()));
  }

  /** Reads a pattern in which {@code *} and {@code ?} are wild unless a backslash precedes them. */
  static Expression wildcard(String pattern) {
    int[] codePoints = pattern.codePoints().toArray();
    List<Expression> parts = new ArrayList<>();
    int at = 0;
    while (at < codePoints.length) {
      int next = codePoints[at++];
      if (next == '\\' && at < codePoints.length) {
        parts.add(of(codePoints[at++]));
      } else {
        parts.add(next == '*' ? ANY_TEXT : next == '?' ? ANY : of(next));
      }
    }
    return new Sequence(parts);
  }
}
