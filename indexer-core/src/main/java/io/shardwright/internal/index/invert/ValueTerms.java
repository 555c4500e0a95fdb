package io.shardwright.internal.index.invert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.SortKeys;

/** Which values a type of field takes, and what they are indexed as. */
public final class ValueTerms {
  private ValueTerms() {}

  public static boolean fits(FieldType type, ValueKind kind) {
    return switch (type) {
      case TEXT, KEYWORD -> kind != ValueKind.BYTES;
      case LONG -> kind == ValueKind.LONG;
      case DOUBLE ->
          kind == ValueKind.DOUBLE || kind == ValueKind.LONG || kind == ValueKind.DECIMAL;
      case DATE -> kind == ValueKind.DATE;
      case BOOLEAN -> kind == ValueKind.BOOLEAN;
      case BINARY -> kind == ValueKind.BYTES;
    };
  }

  /** Returns the key of a value that fits a numeric type. */
  public static long key(FieldType type, DocumentBuffer.Value value) {
    if (type != FieldType.DOUBLE) {
      return value.number();
    }
    return SortKeys.ofDouble(
        switch (value.kind()) {
          case LONG -> (double) value.number();
          case DOUBLE -> Double.longBitsToDouble(value.number());
          default -> Double.parseDouble(value.toObject().toString());
        });
  }

  /** Returns a number, a date or a truth value as text. */
  public static byte[] text(DocumentBuffer.Value value) {
    // The JDK changed how it prints some doubles in version 19. Jackson's printer is the same on
    // all.
    String text =
        value.kind() == ValueKind.DOUBLE
            ? NumberOutput.toString(Double.longBitsToDouble(value.number()), true)
            : value.toObject().toString();
    return text.getBytes(UTF_8);
  }

  public static String describe(ValueKind kind) {
    return switch (kind) {
      case STRING -> "text";
      case LONG -> "a whole number";
      case DOUBLE, DECIMAL -> "a decimal number";
      case BOOLEAN -> "true or false";
      case DATE -> "a date";
      case BYTES -> "bytes";
    };
  }
}
