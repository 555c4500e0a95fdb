package io.shardwright.internal.search.automaton;

import io.shardwright.internal.search.automaton.Expression.Choice;
import io.shardwright.internal.search.automaton.Expression.Range;
import io.shardwright.internal.search.automaton.Expression.Repeat;
import java.util.ArrayList;
import java.util.List;

/** Describes the decimal spellings of an interval of numbers. */
final class DecimalIntervals {
  private DecimalIntervals() {}

  /**
   * Cuts the interval into blocks that need only ranges of digits, such as {@code
   * 1[2-7][0-9][0-9]}.
   *
   * @param width how many digits every number has, or 0 to allow any number of leading zeros
   */
  static Expression between(int low, int high, int width) {
    List<Expression> blocks = new ArrayList<>();
    long first = low;
    while (first <= high) {
      long size = 1;
      int freeDigits = 0;
      while (first > 0 && first % (10 * size) == 0 && first + 10 * size - 1 <= high) {
        size *= 10;
        freeDigits++;
      }
      String lead = Long.toString(first / size);
      int digit = (int) (first / size % 10);
      int digits = (int) Math.min(10 - digit, (high - first + 1) / size);
      String zeros = "0".repeat(Math.max(0, width - lead.length() - freeDigits));
      blocks.add(
          Expression.sequence(
              Expression.of(zeros + lead.substring(0, lead.length() - 1)),
              new Range('0' + digit, '0' + digit + digits - 1),
              new Repeat(new Range('0', '9'), freeDigits, freeDigits)));
      first += digits * size;
    }
    return Expression.sequence(
        new Repeat(Expression.of('0'), 0, width == 0 ? Repeat.ENDLESS : 0), new Choice(blocks));
  }
}
