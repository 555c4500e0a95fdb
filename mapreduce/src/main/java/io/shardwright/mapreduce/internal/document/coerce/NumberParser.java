package io.shardwright.mapreduce.internal.document.coerce;

import io.shardwright.mapreduce.internal.document.coerce.Notation.DecimalSeparator;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers with a decimal point or comma and with grouped digits. */
final class NumberParser {
  private static final int MAX_LENGTH = 400;
  private static final Pattern WITH_POINT = notation("\\.", ",");
  private static final Pattern WITH_COMMA = notation(",", "\\.");

  private final DecimalSeparator separator;
  private SeparatorHint hint = SeparatorHint.NONE;

  NumberParser(DecimalSeparator separator) {
    this.separator = separator;
  }

  /**
   * Returns the number that a text spells. In a field of fractions {@code 1.234} is read with a
   * decimal point; in a field of integers it is as doubtful as {@code 1,234}.
   */
  BigDecimal parse(String text, boolean integer) throws CoercionException {
    BigDecimal point = read(WITH_POINT, text);
    BigDecimal comma = read(WITH_COMMA, text);
    if (separator != DecimalSeparator.AUTO) {
      BigDecimal chosen = separator == DecimalSeparator.POINT ? point : comma;
      if (chosen == null) {
        String name = separator.name().toLowerCase(Locale.ROOT);
        throw new CoercionException("which is not a number under --decimal-separator " + name);
      }
      return chosen;
    }
    if (point == null) {
      if (comma == null) {
        throw new CoercionException("which is not a number");
      }
      hint = SeparatorHint.DECIMAL_COMMA;
      return comma;
    }
    if (comma != null && comma.compareTo(point) != 0) {
      if (integer || text.contains(",")) {
        throw new CoercionException(
            "which may be "
                + point.toPlainString()
                + " or "
                + comma.toPlainString()
                + "; settle it with --decimal-separator point or --decimal-separator comma");
      }
      hint = SeparatorHint.ASSUMED_POINT;
    }
    return point;
  }

  /** Returns what the last number said about its file's notation. */
  SeparatorHint hint() {
    return hint;
  }

  void clearHint() {
    hint = SeparatorHint.NONE;
  }

  private static Pattern notation(String decimal, String grouping) {
    return Pattern.compile(
        "(?<sign>[-+\u2212]?)(?=\\D?\\d)"
            + "(?<whole>[1-9]\\d{0,2}(?<group>["
            + grouping
            + " '\u2019\u00a0\u202f])(?:\\d{2,3}\\k<group>)*\\d{3}|\\d*)"
            + "(?:"
            + decimal
            + "(?<fraction>\\d*))?(?<exponent>[eE][-+]?\\d{1,3})?");
  }

  private static @Nullable BigDecimal read(Pattern notation, String text) {
    Matcher number = notation.matcher(text);
    if (text.length() > MAX_LENGTH || !number.matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder("0");
    number.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    plain.append('.').append(Objects.toString(number.group("fraction"), ""));
    plain.append(Objects.toString(number.group("exponent"), ""));
    BigDecimal magnitude = new BigDecimal(plain.toString());
    String sign = number.group("sign");
    return sign.isEmpty() || sign.equals("+") ? magnitude : magnitude.negate();
  }
}
