package io.shardwright.mapreduce.internal.input.format.avro;

import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** How one primitive or logical type is read, and the type of field that suits it. */
record AvroScalar(FieldType type, Reader reader) {
  /** Reads one value. It consumes the value's bytes even if it then rejects it. */
  interface Reader {
    void read(AvroCursor in, Value value) throws IOException;
  }

  private interface Range {
    void set(Value value, byte[] bytes, int offset, int length);
  }

  static AvroScalar of(Schema schema) {
    String logical = Objects.requireNonNullElse(schema.getProp("logicalType"), "");
    return switch (schema.getType()) {
      case BOOLEAN ->
          new AvroScalar(
              FieldType.BOOLEAN, (in, value) -> value.setBoolean(in.bytes()[in.take(1)] != 0));
      case INT -> integer(isForInt(logical) ? logical : "");
      case LONG -> integer(isForInt(logical) ? "" : logical);
      case FLOAT ->
          new AvroScalar(
              FieldType.DOUBLE,
              (in, value) ->
                  TypedValues.setFloat(
                      value, Float.intBitsToFloat(Words.getInt(in.bytes(), in.take(Float.BYTES)))));
      case DOUBLE ->
          new AvroScalar(
              FieldType.DOUBLE,
              (in, value) ->
                  value.setDouble(
                      Double.longBitsToDouble(Words.getLong(in.bytes(), in.take(Double.BYTES)))));
      case STRING ->
          new AvroScalar(
              logical.equals("uuid") ? FieldType.KEYWORD : FieldType.TEXT, AvroScalar::readString);
      case ENUM -> symbol(schema.getEnumSymbols());
      default -> binary(schema, logical);
    };
  }

  private static void readString(AvroCursor in, Value value) throws IOException {
    int length = in.readLength();
    int start = in.take(length);
    Utf8.check(value.field(), in.bytes(), start, start + length);
    value.setString(in.bytes(), start, length);
  }

  private static AvroScalar symbol(List<String> symbols) {
    return new AvroScalar(
        FieldType.KEYWORD,
        (in, value) -> value.setString(symbols.get(in.readBelow(symbols.size()))));
  }

  /** The specification has readers ignore a logical type that stands on the wrong type. */
  private static boolean isForInt(String logical) {
    return logical.equals("date") || logical.equals("time-millis");
  }

  private static AvroScalar integer(String logical) {
    long unit =
        logical.endsWith("-nanos")
            ? TypedValues.NANOS
            : logical.endsWith("-micros") ? TypedValues.MICROS : TypedValues.MILLIS;
    if (logical.equals("date")) {
      return new AvroScalar(
          FieldType.DATE,
          (in, value) ->
              TypedValues.setTimestamp(
                  value, (int) in.readLong() * TypedValues.MILLIS_PER_DAY, TypedValues.MILLIS));
    } else if (logical.matches("(local-)?timestamp-(millis|micros|nanos)")) {
      return new AvroScalar(
          FieldType.DATE, (in, value) -> TypedValues.setTimestamp(value, in.readLong(), unit));
    } else if (logical.matches("time-(millis|micros)")) {
      return new AvroScalar(
          FieldType.KEYWORD,
          (in, value) -> value.setString(TypedValues.timeOfDay(in.readLong(), unit)));
    }
    return new AvroScalar(FieldType.LONG, (in, value) -> value.setLong(in.readLong()));
  }

  private static AvroScalar binary(Schema schema, String logical) {
    int size = schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : -1;
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      return range(
          FieldType.DOUBLE,
          size,
          (value, bytes, offset, length) ->
              value.setDecimal(TypedValues.decimal(bytes, offset, length, decimal.getScale())));
    } else if (logical.equals("big-decimal") && size < 0) {
      return range(FieldType.DOUBLE, size, AvroScalar::setBigDecimal);
    } else if (logical.equals("uuid") && size == 16) {
      return range(
          FieldType.KEYWORD,
          size,
          (value, bytes, offset, length) -> value.setString(TypedValues.uuid(bytes, offset)));
    } else if (logical.equals("duration") && size == 12) {
      return range(
          FieldType.KEYWORD,
          size,
          (value, bytes, offset, length) -> value.setString(TypedValues.duration(bytes, offset)));
    }
    return range(FieldType.BINARY, size, Value::setBytes);
  }

  private static AvroScalar range(FieldType type, int fixedSize, Range range) {
    return new AvroScalar(
        type,
        (in, value) -> {
          int length = fixedSize < 0 ? in.readLength() : fixedSize;
          range.set(value, in.bytes(), in.take(length), length);
        });
  }

  private static void setBigDecimal(Value value, byte[] bytes, int offset, int length) {
    AvroCursor inner = new AvroCursor();
    inner.reset(bytes, offset, offset + length);
    try {
      int digits = inner.readLength();
      value.setDecimal(
          TypedValues.decimal(bytes, inner.take(digits), digits, (int) inner.readLong()));
    } catch (IOException e) {
      throw new BadRecordException("field '" + value.field() + "' holds a broken big-decimal");
    }
  }
}
