package io.shardwright.mapreduce.internal.input.format.sequencefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.mapreduce.internal.input.format.json.JsonObjectParser;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import org.apache.hadoop.io.ArrayWritable;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.jspecify.annotations.Nullable;

/**
 * Makes a document of a key and a value. A value that is a Document, a map or the text of a JSON
 * object gives its fields; other text gives {@code body}, and anything else {@code value}. The key
 * is the {@code id} or, if the value has another, the {@code key}.
 */
public final class KeyValueConverter {
  private final InputOptions options;
  private final JsonObjectParser json;
  private long size;

  public KeyValueConverter(InputOptions options) {
    this.options = options;
    json = new JsonObjectParser(options);
  }

  public void convert(@Nullable Object key, @Nullable Object value, InputRecord record) {
    size = 0;
    boolean keyOnly = isNothing(value);
    addContent(keyOnly ? key : value, record);
    if (keyOnly
        || isNothing(key)
        || (key instanceof BinaryComparable bytes && bytes.getLength() == 0)) {
      return;
    }
    DocumentBuffer.Value id = record.document().find("id");
    Object plainKey = key instanceof BytesWritable bytes ? keyText(bytes) : key;
    if (id == null || !id.toObject().toString().equals(String.valueOf(plainKey))) {
      add(id == null ? "id" : "key", plainKey, false, 1, record);
    }
  }

  private static boolean isNothing(@Nullable Object value) {
    return value == null || value instanceof NullWritable;
  }

  private static String keyText(BytesWritable key) {
    byte[] bytes = key.copyBytes();
    return Utf8.isValid(bytes, 0, bytes.length)
        ? new String(bytes, UTF_8)
        : HexFormat.of().formatHex(bytes);
  }

  private void addContent(@Nullable Object value, InputRecord record) {
    Object content = toPlain(value);
    if (content instanceof Document || content instanceof Map) {
      add("", content, false, 0, record);
    } else if (content instanceof String text) {
      addText(new Text(text), record);
    } else if (content instanceof Text
        || (content instanceof BytesWritable bytes
            && Utf8.isValid(bytes.getBytes(), 0, bytes.getLength()))) {
      addText((BinaryComparable) content, record);
    } else {
      add("value", content, false, 1, record);
    }
  }

  private void addText(BinaryComparable text, InputRecord record) {
    byte[] bytes = text.getBytes();
    count(text.getLength());
    record.setOriginal(bytes, 0, text.getLength());
    Utf8.check("body", bytes, 0, text.getLength());
    if (JsonObjectParser.startsAsObject(bytes, 0, text.getLength())) {
      json.parse(bytes, 0, text.getLength(), record);
    } else {
      record.add("body").setString(bytes, 0, text.getLength());
    }
  }

  private void add(
      String name, @Nullable Object value, boolean inList, int depth, InputRecord record) {
    Object plain = toPlain(value);
    if ((plain instanceof Map || plain instanceof Collection) && depth >= options.maxDepth()) {
      throw options.tooDeep();
    }
    if (plain instanceof Document document) {
      for (String field : document.fieldNames()) {
        boolean isList = inList || document.isList(field);
        document
            .values(field)
            .forEach(one -> add(TypedValues.child(name, field), one, isList, depth + 1, record));
      }
    } else if (plain instanceof Map<?, ?> members) {
      // By name, since the order of a hash map may differ from run to run.
      members.entrySet().stream()
          .sorted(Comparator.comparing(member -> String.valueOf(member.getKey())))
          .forEachOrdered(
              member ->
                  add(
                      TypedValues.child(name, String.valueOf(member.getKey())),
                      member.getValue(),
                      inList,
                      depth + 1,
                      record));
    } else if (plain instanceof Collection<?> items) {
      items.forEach(item -> add(name, item, true, depth + 1, record));
    } else if (plain instanceof Text text) {
      Utf8.check(name, text.getBytes(), 0, text.getLength());
      count(text.getLength());
      record.add(name).setInList(inList).setString(text.getBytes(), 0, text.getLength());
    } else if (plain != null) {
      Object scalar = plain instanceof BytesWritable bytes ? bytes.copyBytes() : plain;
      count(record.add(name).setInList(inList).set(scalar).length());
    }
  }

  private void count(int bytes) {
    size += bytes;
    if (size > options.maxRecordSize()) {
      throw options.tooLarge();
    }
  }

  /** Returns a value that a Document holds, a Document, a map, a collection, Text, or bytes. */
  private static @Nullable Object toPlain(@Nullable Object value) {
    if (value == null || value instanceof NullWritable) {
      return null;
    } else if (isAny(
        value,
        IntWritable.class,
        LongWritable.class,
        ShortWritable.class,
        ByteWritable.class,
        VIntWritable.class,
        VLongWritable.class,
        Integer.class,
        Short.class,
        Byte.class)) {
      return Long.valueOf(value.toString());
    } else if (isAny(value, DoubleWritable.class, FloatWritable.class, Float.class)) {
      return Double.valueOf(value.toString());
    } else if (value instanceof BooleanWritable truth) {
      return truth.get();
    } else if (value instanceof ArrayWritable array) {
      return Arrays.asList(array.get());
    } else if (isAny(
        value,
        Text.class,
        BytesWritable.class,
        Map.class,
        Collection.class,
        Document.class,
        String.class,
        Long.class,
        Double.class,
        BigDecimal.class,
        Boolean.class,
        Instant.class,
        byte[].class)) {
      return value;
    }
    String text;
    try {
      text = LibraryCalls.call(value::toString);
    } catch (IOException e) {
      throw new BadRecordException(
          "a " + value.getClass().getName() + " cannot be read: " + BadRecordException.describe(e));
    }
    if (text.equals(value.getClass().getName() + "@" + Integer.toHexString(value.hashCode()))) {
      throw new BadRecordException(
          "a "
              + value.getClass().getName()
              + " cannot be read as fields or as text; give it a toString(), or read it with an InputFormat of your own");
    }
    return text;
  }

  private static boolean isAny(Object value, Class<?>... types) {
    for (Class<?> type : types) {
      if (type.isInstance(value)) {
        return true;
      }
    }
    return false;
  }
}
