package io.shardwright.internal.search.automaton;

import io.shardwright.internal.search.automaton.Expression.Choice;
import io.shardwright.internal.search.automaton.Expression.Complement;
import io.shardwright.internal.search.automaton.Expression.Range;
import io.shardwright.internal.search.automaton.Expression.Repeat;
import io.shardwright.internal.search.automaton.Expression.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Reads Lucene's regular expressions. An operator that stands where an operand is due is an
 * ordinary character, as in {@code *a}.
 */
public final class RegexpParser {
  private static final int MAX_NESTING = 100;
  private static final Expression DIGIT = new Range('0', '9');
  private static final Expression SPACE =
      new Choice(" \t\n\r".chars().mapToObj(Expression::of).toList());
  private static final Expression WORD =
      new Choice(List.of(new Range('a', 'z'), new Range('A', 'Z'), DIGIT, Expression.of('_')));

  private final String text;
  private int at;
  private int nesting;

  private RegexpParser(String text) {
    this.text = text;
  }

  /**
   * Reads an expression.
   *
   * @throws PatternSyntaxException if it is malformed
   */
  public static Expression parse(String text) {
    if (text.isEmpty()) {
      return Expression.sequence();
    }
    RegexpParser parser = new RegexpParser(text);
    Expression expression = parser.choice();
    if (parser.at < text.length()) {
      throw parser.error("this ')' closes nothing", parser.at);
    }
    return expression;
  }

  private Expression choice() {
    List<Expression> options = new ArrayList<>();
    do {
      List<Expression> all = new ArrayList<>();
      do {
        all.add(sequence());
      } while (skip('&'));
      options.add(all.size() == 1 ? all.get(0) : Expression.intersection(all));
    } while (skip('|'));
    return options.size() == 1 ? options.get(0) : new Choice(options);
  }

  private Expression sequence() {
    List<Expression> parts = new ArrayList<>();
    do {
      boolean complement = false;
      while (skip('~')) {
        complement = !complement;
      }
      Expression operand = operand();
      parts.add(repeated(complement ? new Complement(operand) : operand));
    } while (at < text.length() && !sees(")|&"));
    return parts.size() == 1 ? parts.get(0) : new Sequence(parts);
  }

  private Expression repeated(Expression operand) {
    Expression result = operand;
    while (sees("?*+{")) {
      result =
          switch (next()) {
            case '?' -> new Repeat(result, 0, 1);
            case '*' -> new Repeat(result, 0, Repeat.ENDLESS);
            case '+' -> new Repeat(result, 1, Repeat.ENDLESS);
            default -> counted(result, at - 1);
          };
    }
    return result;
  }

  private Expression counted(Expression body, int start) {
    int min = number();
    int max = !skip(',') ? min : sees("}") ? Repeat.ENDLESS : number();
    close('}', start);
    if (max != Repeat.ENDLESS && max < min) {
      throw error("the smaller count must come first", start);
    }
    return new Repeat(body, min, max);
  }

  private Expression operand() {
    int start = at;
    Expression named = namedClass();
    if (named != null) {
      return named;
    }
    int first = next();
    return switch (first) {
      case '.' -> Expression.ANY;
      case '@' -> Expression.ANY_TEXT;
      case '#' -> new Choice(List.of());
      case '(' -> group(start);
      case '[' -> characterClass(start);
      case '<' -> interval(start);
      case '"' -> quoted(start);
      case '\\' -> Expression.of(next());
      default -> Expression.of(first);
    };
  }

  private Expression group(int start) {
    if (++nesting > MAX_NESTING) {
      throw error("groups are nested more than " + MAX_NESTING + " deep", start);
    }
    Expression body = at == text.length() || sees(")") ? Expression.sequence() : choice();
    close(')', start);
    nesting--;
    return body;
  }

  private Expression quoted(int start) {
    while (at < text.length() && !sees("\"")) {
      at++;
    }
    close('"', start);
    return Expression.of(text.substring(start + 1, at - 1));
  }

  private Expression characterClass(int start) {
    boolean negated = skip('^');
    List<Expression> members = new ArrayList<>();
    do {
      Expression named = namedClass();
      members.add(named == null ? range() : named);
    } while (at < text.length() && !sees("]"));
    close(']', start);
    return negated ? allBut(new Choice(members)) : new Choice(members);
  }

  private Expression range() {
    int start = at;
    skip('\\');
    int first = next();
    if (!skip('-')) {
      return Expression.of(first);
    }
    skip('\\');
    int last = next();
    if (last < first) {
      throw error("this range runs backwards; write \\- for a hyphen", start);
    }
    return new Range(first, last);
  }

  /** Reads a backslash and a letter, or two backslashes, if they come next. */
  private @Nullable Expression namedClass() {
    char name = sees("\\") && at + 1 < text.length() ? text.charAt(at + 1) : ' ';
    if (name != '\\' && (name > 'z' || !Character.isLetter(name))) {
      return null;
    }
    Expression members =
        switch (name) {
          case 'd', 'D' -> DIGIT;
          case 's', 'S' -> SPACE;
          case 'w', 'W' -> WORD;
          case '\\' -> Expression.of('\\');
          default -> throw error("\\" + name + " is none of \\d \\s \\w \\D \\S \\W", at);
        };
    at += 2;
    return Character.isUpperCase(name) ? allBut(members) : members;
  }

  private static Expression allBut(Expression members) {
    return new Complement(new Choice(List.of(members, new Complement(Expression.ANY))));
  }

  private Expression interval(int start) {
    int one = number();
    int width = at - start - 1;
    if (!skip('-')) {
      throw error("an interval is written like <1-100>", start);
    }
    int second = at;
    int other = number();
    boolean padded = at - second == width;
    close('>', start);
    return DecimalIntervals.between(Math.min(one, other), Math.max(one, other), padded ? width : 0);
  }

  private int number() {
    int start = at;
    long value = 0;
    while (sees("0123456789")) {
      value = 10 * value + next() - '0';
      if (value > Integer.MAX_VALUE) {
        throw error("this number is too large", start);
      }
    }
    if (at == start) {
      throw error("a number is expected", start);
    }
    return (int) value;
  }

  private void close(char closer, int start) {
    if (!skip(closer)) {
      throw error("this '" + text.charAt(start) + "' has no closing '" + closer + "'", start);
    }
  }

  private boolean sees(String anyOf) {
    return at < text.length() && anyOf.indexOf(text.charAt(at)) >= 0;
  }

  private boolean skip(char wanted) {
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int next() {
    if (at == text.length()) {
      throw error("it ends where a character is expected", at);
    }
    int codePoint = text.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  private PatternSyntaxException error(String description, int index) {
    return new PatternSyntaxException(description, text, index);
  }
}
