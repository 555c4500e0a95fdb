package io.shardwright.internal.build;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.schema.SortKeys;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Bytes that order as the values of a field do, whatever their kinds: truth values, then numbers,
 * dates and other text. Formats such as CSV know only text, so text that spells a number or an ISO
 * 8601 date counts as one, unless the field is declared a keyword.
 */
final class OrderingKey {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9]{1,40}(\\.[0-9]{1,40})?([eE][-+]?[0-9]{1,3})?");
  private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}([T ].{5,30})?");
  private static final int MAX_PARSED_LENGTH = 100;

  private static final byte BOOLEANS = 1;
  private static final byte NUMBERS = 2;
  private static final byte DATES = 3;
  private static final byte TEXTS = 4;

  private OrderingKey() {}

  /** Returns the key of a field's highest value; with no value, one below all others. */
  static byte[] of(DocumentBuffer document, String field, boolean keyword) {
    byte[] highest = {};
    for (int i = 0; i < document.size(); i++) {
      if (document.get(i).field().equals(field)) {
        byte[] key = of(document.get(i), keyword);
        highest = Arrays.compareUnsigned(key, highest) > 0 ? key : highest;
      }
    }
    return highest;
  }

  private static byte[] of(DocumentBuffer.Value value, boolean keyword) {
    return switch (value.kind()) {
      case BOOLEAN -> pair(BOOLEANS, value.number(), 0);
      case LONG -> number(BigDecimal.valueOf(value.number()));
      case DECIMAL -> number((BigDecimal) value.toObject());
      case DOUBLE -> pair(NUMBERS, SortKeys.ofDouble(Double.longBitsToDouble(value.number())), 0);
      case DATE -> date((Instant) value.toObject());
      case BYTES -> text(value);
      case STRING -> keyword || value.length() > MAX_PARSED_LENGTH ? text(value) : parsed(value);
    };
  }

  private static byte[] parsed(DocumentBuffer.Value value) {
    String text = value.toObject().toString().strip();
    if (text.isEmpty()) {
      return new byte[0];
    }
    if (NUMBER.matcher(text).matches()) {
      return number(new BigDecimal(text));
    }
    try {
      return DATE.matcher(text).matches() ? date(parseDate(text.replace(' ', 'T'))) : text(value);
    } catch (DateTimeException e) {
      return text(value);
    }
  }

  private static Instant parseDate(String text) {
    int time = text.indexOf('T');
    if (time < 0) {
      return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    boolean hasOffset =
        text.endsWith("Z") || text.indexOf('+', time) > 0 || text.indexOf('-', time) > 0;
    return hasOffset
        ? OffsetDateTime.parse(text).toInstant()
        : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
  }

  /** The nearest double, and then what it misses by, which tells 64-bit integers apart. */
  private static byte[] number(BigDecimal value) {
    double nearest = value.doubleValue();
    double rest =
        Math.abs(nearest) >= 0x1p53 && Double.isFinite(nearest)
            ? value.subtract(new BigDecimal(nearest)).doubleValue()
            : 0;
    return pair(NUMBERS, SortKeys.ofDouble(nearest), SortKeys.ofDouble(rest));
  }

  private static byte[] date(Instant value) {
    return pair(DATES, value.getEpochSecond(), value.getNano());
  }

  private static byte[] pair(byte group, long major, long minor) {
    return ByteBuffer.allocate(1 + 2 * Long.BYTES)
        .put(group)
        .put(SortKeys.toTerm(major))
        .put(SortKeys.toTerm(minor))
        .array();
  }

  private static byte[] text(DocumentBuffer.Value value) {
    return ByteBuffer.allocate(1 + value.length())
        .put(TEXTS)
        .put(value.bytes(), value.offset(), value.length())
        .array();
  }
}
