package io.shardwright.queryparser;

import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the words of the classic syntax, and their escapes. */
final class ClassicLexer extends QueryScanner {
  /** These end a word. A plus or minus sign is special only where a word would start. */
  private static final String DELIMITERS = "!():^[]\"{}~/";

  private static final Set<String> OPERATORS = Set.of("AND", "OR", "NOT", "&&", "||");
  private static final Pattern HEX_DIGITS = Pattern.compile("\\p{XDigit}{4}");

  /**
   * Text from the query.
   *
   * @param text with its escapes resolved
   * @param pattern as a wildcard pattern, or null if it has no wildcard that is not escaped
   */
  record Lexeme(String text, @Nullable String pattern) {}

  ClassicLexer(String text, int base) {
    super(text, base);
  }

  static String escape(String plain) {
    StringBuilder escaped = new StringBuilder(OPERATORS.contains(plain) ? "\\" : "");
    for (int i = 0; i < plain.length(); i++) {
      char next = plain.charAt(i);
      boolean special = endsWord(next) || "+-*?\\".indexOf(next) >= 0;
      escaped.append(special ? "\\" : "").append(next);
    }
    return escaped.toString();
  }

  private static boolean endsWord(char character) {
    return isSpace(character) || DELIMITERS.indexOf(character) >= 0;
  }

  /** Returns the index after the characters of a word that starts right here. */
  int wordEnd() {
    int end = at;
    while (end < text.length() && !endsWord(text.charAt(end))) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end, text.length());
  }

  /** Returns the operator that comes next, or the empty text. */
  String nextOperator() {
    String word = sees("AON&|") ? text.substring(at, wordEnd()) : "";
    return OPERATORS.contains(word) ? word : "";
  }

  /** Takes the next operator if it is one of some. */
  boolean skipOperator(String... spellings) {
    String next = nextOperator();
    boolean found = List.of(spellings).contains(next);
    at += found ? next.length() : 0;
    return found;
  }

  /** Returns whether a sign comes next that a space follows, which makes it a word. */
  boolean seesLoneSign() {
    return sees("+-!") && at + 1 < text.length() && isSpace(text.charAt(at + 1));
  }

  boolean seesWord() {
    return !atEnd() && !sees("+-") && wordEnd() > at && nextOperator().isEmpty();
  }

  Lexeme word() {
    int start = at;
    at = wordEnd();
    return resolve(start, at);
  }

  /** Resolves the escapes of {@code text[from, to)}. */
  Lexeme resolve(int from, int to) {
    StringBuilder plain = new StringBuilder();
    StringBuilder pattern = new StringBuilder();
    boolean wild = false;
    int index = from;
    while (index < to) {
      char next = text.charAt(index++);
      if (next == '\\') {
        next = escaped(index, to);
        index += text.charAt(index) == 'u' ? "uXXXX".length() : 1;
        pattern.append(MultiTermQueries.literal(String.valueOf(next)));
      } else {
        wild |= next == '*' || next == '?';
        pattern.append(next);
      }
      plain.append(next);
    }
    return new Lexeme(plain.toString(), wild ? pattern.toString() : null);
  }

  private char escaped(int index, int to) {
    if (index == to) {
      throw errorAt(index - 1, "this backslash escapes nothing; write two for a backslash");
    }
    if (text.charAt(index) != 'u') {
      return text.charAt(index);
    }
    if (!HEX_DIGITS.matcher(text).region(index + 1, to).lookingAt()) {
      throw errorAt(
          index - 1, "\\u needs four hexadecimal digits; write two backslashes for a backslash");
    }
    return (char) HexFormat.fromHexDigits(text, index + 1, index + 5);
  }
}
