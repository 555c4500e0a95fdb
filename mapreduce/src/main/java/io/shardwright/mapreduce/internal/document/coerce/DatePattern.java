package io.shardwright.mapreduce.internal.document.coerce;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A user's date pattern, applied strictly: 31 February does not become the 28th. */
final class DatePattern {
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
