package io.shardwright.queryparser;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a query's text, with the steps that the classic and surround syntaxes share. */
class QueryScanner {
  private static final String SPACES = " \t\n\r\u3000";
  private static final Pattern NUMBER = Pattern.compile("\\d++(?:\\.\\d++)?");

  final String text;
  int at;
  private final int base;
  private int nesting;

  /** Starts on a text that stands at an offset within the query. */
  QueryScanner(String text, int base) {
    this.text = text;
    this.base = base;
  }

  static boolean isSpace(char character) {
    return SPACES.indexOf(character) >= 0;
  }

  /** Returns the offset in the whole query of the next character that is not a space. */
  final int offset() {
    skipSpaces();
    return base + at;
  }

  final void skipSpaces() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
  }

  final boolean atEnd() {
    skipSpaces();
    return at == text.length();
  }

  /** Returns whether one of some characters comes next, after any spaces. */
  final boolean sees(String anyOf) {
    return !atEnd() && anyOf.indexOf(text.charAt(at)) >= 0;
  }

  final boolean skip(String anyOf) {
    boolean found = sees(anyOf);
    at += found ? 1 : 0;
    return found;
  }

  /** Takes what a pattern matches right here, or returns null. */
  final @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  /** Takes a delimiter and all up to the next that is not escaped, and returns what is between. */
  final String delimited(String name) {
    int start = at;
    char delimiter = text.charAt(at++);
    while (at < text.length() && text.charAt(at) != delimiter) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    if (at >= text.length()) {
      throw errorAt(
          start,
          "this " + name + " has no closing " + delimiter + "; add one or write \\" + delimiter);
    }
    return text.substring(start + 1, at++);
  }

  /** Takes the number after a caret. */
  final float boost() {
    int start = at;
    String number = take(NUMBER);
    if (number == null || Float.isInfinite(Float.parseFloat(number))) {
      throw errorAt(start, "^ needs a number right after it, as in word^2");
    }
    return Float.parseFloat(number);
  }

  /** Takes an opening parenthesis, and returns its index. */
  final int open() {
    if (++nesting > TreeLimits.MAX_NESTING) {
      throw TreeLimits.tooDeep(offset());
    }
    if (!skip("(")) {
      throw expected("'('");
    }
    return at - 1;
  }

  /** Takes the parenthesis that closes the one at an index. */
  final void close(int opening) {
    if (atEnd()) {
      throw errorAt(opening, "this '(' is never closed");
    }
    if (!skip(")")) {
      throw expected("an operator or ')'");
    }
    nesting--;
  }

  /** Fails unless the whole text has been read. */
  final void finish() {
    if (!atEnd()) {
      throw sees(")") ? errorAt(at, "this ')' closes nothing") : expected("an operator");
    }
  }

  final QueryParseException expected(String what) {
    if (text.isBlank()) {
      return errorAt(0, "it is empty");
    }
    String found = atEnd() ? "the end" : "'" + Character.toString(text.codePointAt(at)) + "'";
    return errorAt(at, "expected " + what + ", but found " + found);
  }

  final QueryParseException errorAt(int index, String reason) {
    return new QueryParseException(reason, base + index);
  }
}
