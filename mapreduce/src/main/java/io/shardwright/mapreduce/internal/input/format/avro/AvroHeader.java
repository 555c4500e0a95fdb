package io.shardwright.mapreduce.internal.input.format.avro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import java.io.EOFException;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * The start of a container file.
 *
 * @param sync the marker after each block, one character to a byte
 * @param length the offset of the first block
 */
record AvroHeader(Schema schema, String codec, String sync, int length) {
  static final String MAGIC = "Obj\1";
  static final int SYNC_SIZE = 16;

  private static final int MAX_SIZE = 16 << 20;

  /** Reads the header, and leaves the window after it. */
  static AvroHeader read(ByteWindow window) throws IOException {
    if (!window.lookingAt(MAGIC)) {
      throw new IOException("it does not begin as an Avro file does");
    }
    AvroCursor cursor = new AvroCursor();
    while (true) {
      cursor.reset(window.bytes(), window.position() + MAGIC.length(), window.limit());
      try {
        AvroHeader header = parse(cursor, window.position());
        window.skip(header.length);
        return header;
      } catch (EOFException e) {
        if (window.limit() > MAX_SIZE || !window.fill()) {
          throw new EOFException("its header is cut off");
        }
      }
    }
  }

  FieldTypes declaredTypes() {
    return FieldCollector.of(schema);
  }

  private static AvroHeader parse(AvroCursor cursor, int start) throws IOException {
    String schema = "";
    String codec = "null";
    for (long count = cursor.readItemCount(); count != 0; count = cursor.readItemCount()) {
      for (long i = 0; i < count; i++) {
        String key = readText(cursor);
        String value = readText(cursor);
        schema = key.equals("avro.schema") ? value : schema;
        codec = key.equals("avro.codec") ? value : codec;
      }
    }
    String sync = new String(cursor.bytes(), cursor.take(SYNC_SIZE), SYNC_SIZE, ISO_8859_1);
    return new AvroHeader(parseSchema(schema), codec, sync, cursor.position() - start);
  }

  private static Schema parseSchema(String json) throws IOException {
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    return LibraryCalls.call(() -> parser.parse(json));
  }

  private static String readText(AvroCursor cursor) throws IOException {
    int length = cursor.readLength();
    return new String(cursor.bytes(), cursor.take(length), length, UTF_8);
  }

  /** Finds the fields that an Avro file's schema declares. A map's are known only from its data. */
  private static final class FieldCollector {
    /** Named types can multiply: a short schema may describe more paths than could be listed. */
    private static final int MAX_VISITS = 100_000;

    private final FieldTypes types = new FieldTypes();
    private final Set<Schema> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    private int visits;

    private FieldCollector() {}

    static FieldTypes of(Schema schema) {
      FieldCollector fields = new FieldCollector();
      fields.visit(schema, "", false);
      return fields.types;
    }

    private void visit(Schema schema, String name, boolean inList) {
      if (++visits > MAX_VISITS || !enclosing.add(schema)) {
        return;
      }
      switch (schema.getType()) {
        case NULL, MAP -> {}
        case UNION -> schema.getTypes().forEach(branch -> visit(branch, name, inList));
        case ARRAY -> visit(schema.getElementType(), name, true);
        case RECORD ->
            schema
                .getFields()
                .forEach(
                    field -> visit(field.schema(), TypedValues.child(name, field.name()), inList));
        default ->
            types.declare(
                name.isEmpty() ? AvroDecoder.VALUE_FIELD : name,
                AvroScalar.of(schema).type(),
                inList);
      }
      enclosing.remove(schema);
    }
  }
}
