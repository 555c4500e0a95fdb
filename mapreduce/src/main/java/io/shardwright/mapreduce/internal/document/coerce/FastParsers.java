package io.shardwright.mapreduce.internal.document.coerce;

import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Converts the plainest spellings straight from their bytes, with no String and no regular
 * expression. Each method returns false, and leaves the value alone, for anything else.
 */
final class FastParsers {
  private static final int MAX_LONG_DIGITS = 18;

  /**
   * A double holds this many digits, and such a power of ten, exactly: so one division is right.
   */
  private static final int MAX_DOUBLE_DIGITS = 15;

  private static final int DATE_LENGTH = "2021-03-04".length();
  private static final int INSTANT_LENGTH = "2021-03-04T05:06:07Z".length();

  private FastParsers() {}

  static boolean toLong(Value value) {
    int sign = value.length() > 0 && value.bytes()[value.offset()] == '-' ? 1 : 0;
    int count = value.length() - sign;
    long magnitude = count > MAX_LONG_DIGITS ? -1 : digits(value, sign, count);
    if (magnitude >= 0) {
      value.setLong(sign == 1 ? -magnitude : magnitude);
    }
    return magnitude >= 0;
  }

  /** Leaves out numbers like {@code 1.234}, whose point may group digits. */
  static boolean toDouble(Value value) {
    int sign = value.length() > 0 && value.bytes()[value.offset()] == '-' ? 1 : 0;
    if (value.length() - sign > MAX_DOUBLE_DIGITS) {
      return false;
    }
    int point = sign;
    while (point < value.length() && !has(value, point, '.')) {
      point++;
    }
    int places = Math.max(0, value.length() - point - 1);
    long whole = digits(value, sign, point - sign);
    long fraction = point == value.length() ? 0 : digits(value, point + 1, places);
    if (whole < 0 || fraction < 0 || (places == 3 && whole > 0 && whole < 1000)) {
      return false;
    }
    long scale = 1;
    for (int i = 0; i < places; i++) {
      scale *= 10;
    }
    long scaled = whole * scale + fraction;
    value.setDouble((double) (sign == 1 ? -scaled : scaled) / scale);
    return true;
  }

  /** Reads {@code 2021-03-04T05:06:07Z} and, if days start in UTC, {@code 2021-03-04}. */
  static boolean toDate(Value value, boolean utc) {
    long seconds = utc && value.length() == DATE_LENGTH ? 0 : secondOfDay(value);
    if (seconds < 0 || !has(value, 4, '-') || !has(value, 7, '-')) {
      return false;
    }
    int year = (int) digits(value, 0, 4);
    int month = (int) digits(value, 5, 2);
    int day = (int) digits(value, 8, 2);
    if (year < 0
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return false;
    }
    seconds += LocalDate.of(year, month, day).toEpochDay() * 86_400;
    value.setNumber(ValueKind.DATE, seconds * 1000, 0);
    return true;
  }

  private static long secondOfDay(Value value) {
    if (value.length() != INSTANT_LENGTH
        || !(has(value, 10, 'T') && has(value, 13, ':') && has(value, 16, ':'))
        || !has(value, 19, 'Z')) {
      return -1;
    }
    long hour = digits(value, 11, 2);
    long minute = digits(value, 14, 2);
    long second = digits(value, 17, 2);
    boolean valid = (hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60;
    return valid ? hour * 3600 + minute * 60 + second : -1;
  }

  private static boolean has(Value value, int index, char expected) {
    return value.bytes()[value.offset() + index] == expected;
  }

  /** Returns the number that one or more digits spell, or -1. */
  private static long digits(Value value, int from, int count) {
    long number = count == 0 ? -1 : 0;
    for (int i = 0; i < count; i++) {
      int digit = value.bytes()[value.offset() + from + i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = number * 10 + digit;
    }
    return number;
  }
}
