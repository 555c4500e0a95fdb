package io.shardwright.mapreduce.internal.document.coerce;

import io.shardwright.mapreduce.internal.document.coerce.Notation.DateOrder;
import io.shardwright.mapreduce.internal.document.coerce.Notation.EpochUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the common spellings of a date, each with an optional time and offset. */
final class DateParser {
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String MONTH = "(?<month>\\d{1,2})";
  private static final String MONTH_NAME = "(?<month>[a-z]{3,9})\\.?";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String TIME = time(":");

  /** Spellings in which the month's place is certain. Dots always mean day, month, year. */
  private static final List<Pattern> CERTAIN =
      Stream.of(
              YEAR + "[-/.]" + MONTH + "[-/.]" + DAY + TIME,
              DAY + "\\. ?" + MONTH + "\\. ?" + YEAR + TIME,
              WEEKDAY + DAY + "\\.?[-/ ]" + MONTH_NAME + ",?[-/ ]" + YEAR + TIME,
              WEEKDAY + MONTH_NAME + " +" + DAY + ",? " + YEAR + TIME,
              WEEKDAY + MONTH_NAME + " +" + DAY + TIME + " " + YEAR,
              YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)" + time(":?"),
              YEAR + "(?:-" + MONTH + ")?(?<day>)" + TIME)
          .map(Pattern::compile)
          .toList();

  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<day>\\d{1,2})[-/.]" + MONTH + "[-/.]" + YEAR + TIME);
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(?:\\.\\d{1,9})?");

  /** As seconds these are after the year 5000; as milliseconds, from 1973 to then. */
  private static final BigDecimal FIRST_CERTAIN_MILLISECOND = new BigDecimal("1e11");

  private static final BigDecimal LAST_CERTAIN_MILLISECOND = new BigDecimal("1e14");

  private final Notation notation;
  private final List<DatePattern> patterns;

  DateParser(Notation notation) {
    this.notation = notation;
    patterns = notation.datePatterns().stream().map(DatePattern::new).toList();
  }

  /** Reads a text. One that was a number in its file is never taken for a year or for yyyyMMdd. */
  Instant parse(String text, boolean wasNumber) throws CoercionException {
    try {
      for (DatePattern pattern : patterns) {
        Instant instant = pattern.parse(text, notation.zone());
        if (instant != null) {
          return instant;
        }
      }
      boolean number = NUMBER.matcher(text).matches();
      boolean mayBeDate = !wasNumber && (text.length() == 4 || text.length() == 8);
      if (number && (!mayBeDate || notation.epochUnit() != EpochUnit.AUTO)) {
        return sinceEpoch(new BigDecimal(text));
      }
      return parseWords(text.toLowerCase(Locale.ROOT).replace('\u202f', ' '));
    } catch (DateTimeException | ArithmeticException e) {
      throw new CoercionException("which is not a date that exists");
    }
  }

  private Instant parseWords(String text) throws CoercionException {
    Matcher yearLast = YEAR_LAST.matcher(text);
    boolean dotted = text.indexOf('.') == 1 || text.indexOf('.') == 2;
    if (yearLast.matches() && (!dotted || notation.dateOrder() != DateOrder.AUTO)) {
      int first = number(yearLast, "day", 1);
      int second = number(yearLast, "month", 1);
      return dayComesFirst(first, second)
          ? instant(yearLast, second, first)
          : instant(yearLast, first, second);
    }
    for (Pattern pattern : CERTAIN) {
      Matcher date = pattern.matcher(text);
      if (date.matches()) {
        return instant(date, month(date.group("month")), number(date, "day", 1));
      }
    }
    throw unknown();
  }

  private boolean dayComesFirst(int first, int second) throws CoercionException {
    if (notation.dateOrder() != DateOrder.AUTO) {
      return notation.dateOrder() == DateOrder.DMY;
    }
    if (first != second && first <= 12 && second <= 12) {
      throw new CoercionException(
          "which may start with the day or the month;"
              + " settle it with --date-order dmy or --date-order mdy");
    }
    return first > 12;
  }

  private Instant sinceEpoch(BigDecimal count) throws CoercionException {
    // Read as seconds, such a column would put every record on the first days of 1970.
    if (notation.epochUnit() == EpochUnit.AUTO && count.precision() - count.scale() == 5) {
      throw new CoercionException(
          "which looks like the day number of a spreadsheet; format the column as dates and save"
              + " it again or, if it does count from 1970, add --epoch-unit");
    }
    if (notation.epochUnit() == EpochUnit.AUTO
        && (count.abs().compareTo(FIRST_CERTAIN_MILLISECOND) < 0
            || count.abs().compareTo(LAST_CERTAIN_MILLISECOND) > 0)) {
      throw new CoercionException(
          "which may count seconds or milliseconds since 1970; settle it with --epoch-unit"
              + " seconds, --epoch-unit milliseconds or --date-format");
    }
    BigDecimal seconds = notation.epochUnit() == EpochUnit.SECONDS ? count : count.movePointLeft(3);
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    return Instant.ofEpochSecond(
        whole.longValueExact(), seconds.subtract(whole).movePointRight(9).longValue());
  }

  private Instant instant(Matcher date, int month, int day) {
    int hour = number(date, "hour", 0);
    String half = date.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new DateTimeException("A half of the day has 12 hours");
      }
      hour = hour % 12 + (half.equals("p") ? 12 : 0);
    }
    String fraction = Objects.toString(date.group("fraction"), "") + "000000000";
    LocalTime time =
        LocalTime.of(
            hour,
            number(date, "minute", 0),
            number(date, "second", 0),
            Integer.parseInt(fraction, 0, 9, 10));
    ZoneId zone = date.group("zone") == null ? notation.zone() : ZoneOffset.UTC;
    if (date.group("offset") != null) {
      zone = ZoneOffset.of(date.group("offset"));
    }
    return ZonedDateTime.of(LocalDate.of(number(date, "year", 0), month, day), time, zone)
        .toInstant();
  }

  /** Returns the expression for an optional time of day, with its zone. */
  private static String time(String colon) {
    return "(?:(?:t|,? +)(?<hour>\\d{1,2})"
        + (colon + "(?<minute>\\d\\d)")
        + ("(?:" + colon + "(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?")
        + "(?: ?(?<half>[ap])\\.?m\\.?)?"
        + " ?(?<zone>z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?";
  }

  private static int month(@Nullable String text) throws CoercionException {
    if (text == null) {
      return 1;
    }
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    throw unknown();
  }

  private static int number(Matcher date, String group, int absent) {
    String digits = date.group(group);
    return digits == null || digits.isEmpty() ? absent : Integer.parseInt(digits);
  }

  private static CoercionException unknown() {
    return new CoercionException(
        "which is not a date such as 2021-03-04 or 2021-03-04T05:06:07Z;"
            + " describe another spelling with --date-format");
  }

  /** A user's date pattern, applied strictly: 31 February does not become the 28th. */
  static final class DatePattern {
    private final String pattern;
    private final DateTimeFormatter formatter;

    DatePattern(String pattern) {
      this.pattern = pattern;
      try {
        formatter =
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1) // Else a strict 'yyyy' names no year.
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "'" + pattern + "' is not a date pattern such as dd.MM.yyyy: " + e.getMessage(), e);
      }
    }

    /** Returns the instant, or null if the text does not follow the pattern. */
    @Nullable Instant parse(String text, ZoneId defaultZone) throws CoercionException {
      TemporalAccessor parsed;
      try {
        parsed = formatter.parse(text);
      } catch (DateTimeException e) {
        return null;
      }
      LocalDate date = parsed.query(TemporalQueries.localDate());
      LocalTime time = parsed.query(TemporalQueries.localTime());
      if (date == null || (time == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM))) {
        throw new CoercionException(
            "which --date-format '"
                + pattern
                + "' does not read in full; it needs yyyy, MM and dd, and HH for a 24-hour clock");
      }
      ZoneId zone = parsed.query(TemporalQueries.zone());
      return ZonedDateTime.of(
              date, time == null ? LocalTime.MIDNIGHT : time, zone == null ? defaultZone : zone)
          .toInstant();
    }
  }
}
