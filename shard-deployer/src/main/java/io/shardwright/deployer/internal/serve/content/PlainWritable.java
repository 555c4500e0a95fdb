package io.shardwright.deployer.internal.serve.content;

import java.util.Base64;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableComparable;

/**
 * The classes that a MapFile may name. Being a Writable is not enough: ObjectWritable and
 * MapWritable, for instance, load whatever class their data names.
 */
enum PlainWritable {
  TEXT(Text.class, ""),
  BYTES(BytesWritable.class, ""),
  INT(IntWritable.class, "0"),
  LONG(LongWritable.class, "0"),
  VINT(VIntWritable.class, "0"),
  VLONG(VLongWritable.class, "0"),
  FLOAT(FloatWritable.class, "0"),
  DOUBLE(DoubleWritable.class, "0"),
  BOOLEAN(BooleanWritable.class, "false"),
  NULL(NullWritable.class, "");

  private final Class<?> type;
  private final String blank;

  PlainWritable(Class<?> type, String blank) {
    this.type = type;
    this.blank = blank;
  }

  static Optional<PlainWritable> named(String className) {
    return Stream.of(values()).filter(plain -> plain.type.getName().equals(className)).findFirst();
  }

  static String names() {
    return Stream.of(values())
        .map(plain -> plain.type.getSimpleName())
        .collect(Collectors.joining(", "));
  }

  /** Returns an instance to read into. */
  Writable create() {
    return parse(blank);
  }

  /** Reads a value as a caller writes it. Bytes are base64. */
  WritableComparable<?> parse(String text) {
    try {
      return switch (this) {
        case TEXT -> new Text(text);
        case BYTES -> new BytesWritable(Base64.getDecoder().decode(text));
        case INT -> new IntWritable(Integer.parseInt(text));
        case LONG -> new LongWritable(Long.parseLong(text));
        case VINT -> new VIntWritable(Integer.parseInt(text));
        case VLONG -> new VLongWritable(Long.parseLong(text));
        case FLOAT -> new FloatWritable(Float.parseFloat(text));
        case DOUBLE -> new DoubleWritable(Double.parseDouble(text));
        case BOOLEAN -> new BooleanWritable(truth(text));
        case NULL -> NullWritable.get();
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The keys are of the type %s, and '%s' is none%s"
              .formatted(type.getSimpleName(), text, this == BYTES ? "; write it in base64." : "."),
          e);
    }
  }

  String format(Writable value) {
    if (value instanceof BytesWritable bytes) {
      return Base64.getEncoder().encodeToString(bytes.copyBytes());
    }
    return this == NULL ? "" : value.toString();
  }

  private static boolean truth(String text) {
    if (!text.matches("true|false")) {
      throw new IllegalArgumentException(text);
    }
    return text.equals("true");
  }
}
