package io.shardwright.mapreduce.internal.document.coerce;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/**
 * What the user said about the way that numbers and dates are written.
 *
 * @param datePatterns patterns of {@link java.time.format.DateTimeFormatter}, tried first
 * @param zone the zone of a date that names none
 */
public record Notation(
    DecimalSeparator decimalSeparator,
    DateOrder dateOrder,
    List<String> datePatterns,
    EpochUnit epochUnit,
    ZoneId zone) {
  /** Accepts only what has one reading. */
  public static final Notation AUTO =
      new Notation(
          DecimalSeparator.AUTO, DateOrder.AUTO, List.of(), EpochUnit.AUTO, ZoneOffset.UTC);

  /**
   * Checks the patterns.
   *
   * @throws IllegalArgumentException if one is malformed
   */
  public Notation {
    datePatterns = List.copyOf(datePatterns);
    datePatterns.forEach(DateParser.DatePattern::new);
  }

  /** What stands before a number's fraction. The other sign then groups its digits. */
  public enum DecimalSeparator {
    AUTO,
    POINT,
    COMMA
  }

  /** Whether the day or the month comes first in a date that ends with the year. */
  public enum DateOrder {
    AUTO,
    DMY,
    MDY
  }

  /** What a number in a date field counts since 1970. */
  public enum EpochUnit {
    AUTO,
    SECONDS,
    MILLISECONDS
  }
}
