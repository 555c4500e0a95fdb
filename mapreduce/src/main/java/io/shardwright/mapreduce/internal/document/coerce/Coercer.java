package io.shardwright.mapreduce.internal.document.coerce;

import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.index.invert.ValueTerms;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;

/** Converts values in place. An instance serves one thread. */
public final class Coercer {
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0");

  /** JSON has no such numbers, so a dump prints them as this text. */
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final NumberParser numbers;
  private final DateParser dates;
  private final boolean decimalPoint;
  private final boolean plainDates;
  private final boolean utc;

  public Coercer(Notation notation) {
    numbers = new NumberParser(notation.decimalSeparator());
    dates = new DateParser(notation);
    decimalPoint = notation.decimalSeparator() != Notation.DecimalSeparator.COMMA;
    plainDates = notation.datePatterns().isEmpty();
    utc = notation.zone().normalized().equals(ZoneOffset.UTC);
  }

  /**
   * Makes a value fit a type.
   *
   * @return false if it is blank text where the type has no such value; it then counts as absent
   * @throws InvalidDocumentException if it cannot fit
   */
  public boolean coerce(Value value, FieldType type) {
    numbers.clearHint();
    if (ValueTerms.fits(type, value.kind()) || convertPlain(value, type)) {
      return true;
    }
    int end = value.offset() + value.length();
    if (value.kind() == ValueKind.BYTES) {
      // Parquet and SequenceFile writers often save text as bytes.
      if (!Utf8.isValid(value.bytes(), value.offset(), end)) {
        throw new InvalidDocumentException(
            "the %s field '%s' has bytes that are not UTF-8; declare it as binary"
                .formatted(type.label(), value.field()));
      }
      return coerce(value.setString(value.bytes(), value.offset(), value.length()), type);
    }
    String text = value.toObject().toString().strip();
    try {
      if (!text.isEmpty()) {
        convert(value, text, type);
      }
      return !text.isEmpty();
    } catch (CoercionException e) {
      throw new InvalidDocumentException(
          "the %s field '%s' has %s, %s"
              .formatted(type.label(), value.field(), Quotes.of(text), e.getMessage()));
    }
  }

  /** Returns what the last value said about its file's notation. */
  public SeparatorHint hint() {
    return numbers.hint();
  }

  private boolean convertPlain(Value value, FieldType type) {
    return value.kind() == ValueKind.STRING
        && switch (type) {
          case LONG -> FastParsers.toLong(value);
          case DOUBLE -> decimalPoint && FastParsers.toDouble(value);
          case DATE -> plainDates && FastParsers.toDate(value, utc);
          default -> false;
        };
  }

  private void convert(Value value, String text, FieldType type) throws CoercionException {
    boolean wasText = value.kind() == ValueKind.STRING;
    switch (type) {
      case LONG -> value.setLong(integer(wasText ? numbers.parse(text, true) : exact(text)));
      case DOUBLE -> setReal(value, text);
      case DATE -> value.setDate(dates.parse(wasText ? text : plain(value, text), !wasText));
      case BOOLEAN -> value.setBoolean(truth(text.toLowerCase(Locale.ROOT)));
      default -> value.set(base64(text, wasText));
    }
  }

  private void setReal(Value value, String text) throws CoercionException {
    if (NOT_FINITE.contains(text)) {
      value.set(Double.parseDouble(text));
    } else {
      TypedValues.setReal(value, numbers.parse(text, false));
    }
  }

  private static BigDecimal exact(String number) throws CoercionException {
    try {
      return new BigDecimal(number);
    } catch (NumberFormatException e) {
      throw new CoercionException("which is not a number");
    }
  }

  /** Spells out a double that Java prints with an exponent. */
  private static String plain(Value value, String text) throws CoercionException {
    return value.kind() == ValueKind.DOUBLE ? exact(text).toPlainString() : text;
  }

  private static long integer(BigDecimal number) throws CoercionException {
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      throw new CoercionException(
          "which is not a whole number of at most 64 bits; declare it as double");
    }
  }

  private static boolean truth(String word) throws CoercionException {
    if (!TRUE.contains(word) && !FALSE.contains(word)) {
      throw new CoercionException("which is none of true, false, yes, no, 1 and 0");
    }
    return TRUE.contains(word);
  }

  private static byte[] base64(String text, boolean wasText) throws CoercionException {
    if (!wasText) {
      throw new CoercionException("which is neither bytes nor Base64 text");
    }
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw new CoercionException("which is not Base64");
    }
  }
}
