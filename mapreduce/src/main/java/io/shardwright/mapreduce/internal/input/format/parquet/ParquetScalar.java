package io.shardwright.mapreduce.internal.input.format.parquet;

import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import io.shardwright.schema.FieldType;
import java.math.BigDecimal;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** What a column's integers or bytes mean, and the type of field that suits them. */
final class ParquetScalar {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final boolean text;

  ParquetScalar(PrimitiveType type) {
    physical = type.getPrimitiveTypeName();
    logical = type.getLogicalTypeAnnotation();
    text =
        is(LogicalTypeAnnotation.stringType())
            || is(LogicalTypeAnnotation.jsonType())
            || is(LogicalTypeAnnotation.enumType());
  }

  FieldType fieldType() {
    if (logical instanceof DecimalLogicalTypeAnnotation
        || is(LogicalTypeAnnotation.float16Type())) {
      return FieldType.DOUBLE;
    } else if (logical instanceof DateLogicalTypeAnnotation
        || logical instanceof TimestampLogicalTypeAnnotation) {
      return FieldType.DATE;
    } else if (logical instanceof TimeLogicalTypeAnnotation
        || is(LogicalTypeAnnotation.enumType())
        || is(LogicalTypeAnnotation.uuidType())
        || is(LogicalTypeAnnotation.intervalType())
        || (isUnsigned() && physical == PrimitiveTypeName.INT64)) {
      return FieldType.KEYWORD; // A long field cannot hold every unsigned long.
    }
    return switch (physical) {
      case BOOLEAN -> FieldType.BOOLEAN;
      case INT32, INT64 -> FieldType.LONG;
      case INT96 -> FieldType.DATE;
      case FLOAT, DOUBLE -> FieldType.DOUBLE;
      default -> text ? FieldType.TEXT : FieldType.BINARY;
    };
  }

  void set(Value value, long number) {
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      value.setDecimal(BigDecimal.valueOf(number, decimal.getScale()));
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      TypedValues.setTimestamp(value, number * TypedValues.MILLIS_PER_DAY, TypedValues.MILLIS);
    } else if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      TypedValues.setTimestamp(value, number, perSecond(timestamp.getUnit()));
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      value.setString(TypedValues.timeOfDay(number, perSecond(time.getUnit())));
    } else if (number >= 0 || !isUnsigned()) {
      value.setLong(number);
    } else if (physical == PrimitiveTypeName.INT32) {
      value.setLong(Integer.toUnsignedLong((int) number));
    } else {
      value.setDecimal(new BigDecimal(Long.toUnsignedString(number)));
    }
  }

  void set(Value value, byte[] bytes) {
    if (text) {
      Utf8.check(value.field(), bytes, 0, bytes.length);
      value.setString(bytes, 0, bytes.length);
    } else if (physical == PrimitiveTypeName.INT96) {
      TypedValues.setTimestamp(value, Words.getLong(bytes, 0), TypedValues.NANOS);
      long days = Words.getInt(bytes, Long.BYTES) - JULIAN_DAY_OF_1970;
      value.setNumber(
          ValueKind.DATE, value.number() + days * TypedValues.MILLIS_PER_DAY, value.nanos());
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      value.setDecimal(TypedValues.decimal(bytes, 0, bytes.length, decimal.getScale()));
    } else if (is(LogicalTypeAnnotation.uuidType())) {
      value.setString(TypedValues.uuid(bytes, 0));
    } else if (is(LogicalTypeAnnotation.intervalType())) {
      value.setString(TypedValues.duration(bytes, 0));
    } else if (is(LogicalTypeAnnotation.float16Type())) {
      value.setDouble(halfFloat((bytes[0] & 0xFF) | (bytes[1] << 8)));
    } else {
      value.setBytes(bytes, 0, bytes.length);
    }
  }

  private boolean is(LogicalTypeAnnotation annotation) {
    return annotation.equals(logical);
  }

  private boolean isUnsigned() {
    return logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private static long perSecond(TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> TypedValues.MILLIS;
      case MICROS -> TypedValues.MICROS;
      case NANOS -> TypedValues.NANOS;
    };
  }

  private static double halfFloat(int bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        exponent == 0x1F
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 0x400 + fraction), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }
}
