package io.shardwright.mapreduce.internal.input.format.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a datum straight into a record, whose strings point into the block. A datum has no
 * length, so one that is bad is still read to its end: that is where the next one starts.
 */
final class AvroDecoder {
  /** What a datum that is no record or map is called. */
  static final String VALUE_FIELD = "value";

  /** Deeper than any limit that a user can set, and well within the stack. */
  private static final int MAX_FOLLOWED_DEPTH = 600;

  private static final int MAX_CACHED_NAMES = 10_000;

  private final Schema root;
  private final InputOptions options;
  private final AvroCursor in;
  private final IdentityHashMap<Schema, AvroScalar.Reader> scalars = new IdentityHashMap<>();
  private final Map<String, Map<String, String>> names = new HashMap<>();
  private final Value discarded = new DocumentBuffer().add("");
  private @Nullable BadRecordException error;
  private int cachedNames;
  private int datumStart;
  private long steps;

  AvroDecoder(Schema root, InputOptions options, AvroCursor in) {
    this.root = root;
    this.options = options;
    this.in = in;
  }

  /**
   * Reads the next datum.
   *
   * @throws BadRecordException if it is bad, but the next can be read
   * @throws IOException if its end cannot be found
   */
  void read(InputRecord record) throws IOException {
    error = null;
    steps = 0;
    datumStart = in.position();
    read(root, "", false, 0, record);
    if (in.position() - datumStart > options.maxRecordSize()) {
      record.document().clear();
      throw options.tooLarge();
    }
    if (error != null) {
      throw error;
    }
  }

  private void read(Schema schema, String name, boolean inList, int depth, InputRecord record)
      throws IOException {
    // Nulls and empty records take no bytes, so bytes alone do not bound the work.
    if (++steps > options.maxValues() + 1_000_000L + 4L * (in.position() - datumStart)) {
      throw new IOException(options.tooManyValues().getMessage());
    }
    switch (schema.getType()) {
      case NULL -> {}
      case UNION ->
          read(
              schema.getTypes().get(in.readBelow(schema.getTypes().size())),
              name,
              inList,
              depth,
              record);
      case RECORD -> {
        checkDepth(depth);
        List<Schema.Field> fields = schema.getFields();
        for (int i = 0; i < fields.size(); i++) {
          read(
              fields.get(i).schema(), child(name, fields.get(i).name()), inList, depth + 1, record);
        }
      }
      case ARRAY, MAP -> {
        checkDepth(depth);
        for (long count = in.readItemCount(); count != 0; count = in.readItemCount()) {
          for (long i = 0; i < count; i++) {
            if (schema.getType() == Schema.Type.ARRAY) {
              read(schema.getElementType(), name, true, depth + 1, record);
            } else {
              read(schema.getValueType(), child(name, readKey()), inList, depth + 1, record);
            }
          }
        }
      }
      default -> readScalar(schema, name.isEmpty() ? VALUE_FIELD : name, inList, record);
    }
  }

  private void readScalar(Schema schema, String name, boolean inList, InputRecord record)
      throws IOException {
    Value value = discarded;
    try {
      value = error == null ? record.add(name).setInList(inList) : discarded;
    } catch (BadRecordException e) {
      note(e);
    }
    try {
      scalars.computeIfAbsent(schema, type -> AvroScalar.of(type).reader()).read(in, value);
    } catch (BadRecordException e) {
      value.setString("");
      note(e);
    }
  }

  private String readKey() throws IOException {
    int length = in.readLength();
    int start = in.take(length);
    if (!Utf8.isValid(in.bytes(), start, start + length)) {
      note(new BadRecordException("a map's key is not valid UTF-8"));
    }
    return new String(in.bytes(), start, Math.min(length, InputRecord.EXCERPT_SIZE), UTF_8);
  }

  private void checkDepth(int depth) throws IOException {
    if (depth >= MAX_FOLLOWED_DEPTH) {
      throw new IOException(options.tooDeep().getMessage());
    }
    if (depth >= options.maxDepth()) {
      note(options.tooDeep());
    }
  }

  private void note(BadRecordException problem) {
    error = error == null ? problem : error;
  }

  private String child(String parent, String name) {
    if (parent.isEmpty() || error != null) {
      return name;
    }
    if (cachedNames > MAX_CACHED_NAMES) {
      names.clear();
      cachedNames = 0;
    }
    Map<String, String> children = names.computeIfAbsent(parent, key -> new HashMap<>());
    String child = children.get(name);
    if (child == null) {
      child = TypedValues.child(parent, name);
      children.put(name, child);
      cachedNames += 1 + child.length() / 100;
    }
    return child;
  }
}
