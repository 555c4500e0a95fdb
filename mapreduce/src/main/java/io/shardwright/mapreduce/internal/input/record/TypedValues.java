package io.shardwright.mapreduce.internal.input.record;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.util.bytes.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** Conversions that typed formats share, so that a value means the same in each of them. */
public final class TypedValues {
  public static final long MILLIS = 1_000;
  public static final long MICROS = 1_000_000;
  public static final long NANOS = 1_000_000_000;
  public static final long MILLIS_PER_DAY = 86_400_000;

  private static final int MAX_DECIMAL_BYTES = 400;

  private TypedValues() {}

  /** Returns the dotted name of a member; the record itself has the empty name. */
  public static String child(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }

  /** Sets a double if that keeps every digit, else a decimal. */
  public static void setReal(Value value, BigDecimal exact) {
    double nearest = Double.parseDouble(exact.toString());
    if (Double.isFinite(nearest)
        && new BigDecimal(NumberOutput.toString(nearest, true)).compareTo(exact) == 0) {
      value.setDouble(nearest);
    } else {
      value.setDecimal(exact);
    }
  }

  /** Sets the double that is written as the float is: 0.1f becomes 0.1. */
  public static void setFloat(Value value, float real) {
    value.setDouble(Double.parseDouble(NumberOutput.toString(real, true)));
  }

  /** Reads a big-endian two's-complement decimal. */
  public static BigDecimal decimal(byte[] bytes, int offset, int length, int scale) {
    if (length > MAX_DECIMAL_BYTES) {
      throw new BadRecordException("a decimal number is " + length + " bytes long");
    }
    return new BigDecimal(
        length == 0 ? BigInteger.ZERO : new BigInteger(bytes, offset, length), scale);
  }

  /** Sets a date from a count of units since 1970. */
  public static void setTimestamp(Value value, long count, long unitsPerSecond) {
    long perMilli = unitsPerSecond / MILLIS;
    long nanos = Math.floorMod(count, perMilli) * (NANOS / unitsPerSecond);
    value.setNumber(ValueKind.DATE, Math.floorDiv(count, perMilli), (int) nanos);
  }

  /** Returns a time of day as ISO 8601 writes it. */
  public static String timeOfDay(long count, long unitsPerSecond) {
    if (count < 0 || count >= 86_400 * unitsPerSecond) {
      throw new BadRecordException("the time of day " + count + " is out of range");
    }
    return DateTimeFormatter.ISO_LOCAL_TIME.format(
        LocalTime.ofNanoOfDay(count * (NANOS / unitsPerSecond)));
  }

  /** Returns sixteen bytes as a UUID's text. */
  public static String uuid(byte[] bytes, int offset) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return new UUID(buffer.getLong(offset), buffer.getLong(offset + Long.BYTES)).toString();
  }

  /** Returns twelve bytes of months, days and milliseconds as an ISO 8601 duration. */
  public static String duration(byte[] bytes, int offset) {
    return "P%sM%sDT%sS"
        .formatted(
            Integer.toUnsignedLong(Words.getInt(bytes, offset)),
            Integer.toUnsignedLong(Words.getInt(bytes, offset + 4)),
            BigDecimal.valueOf(Integer.toUnsignedLong(Words.getInt(bytes, offset + 8)), 3));
  }
}
