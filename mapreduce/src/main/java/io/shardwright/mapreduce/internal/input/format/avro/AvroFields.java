package io.shardwright.mapreduce.internal.input.format.avro;

import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.avro.Schema;

/** Finds the fields that an Avro file's schema declares. A map's are known only from its data. */
final class AvroFields {
  /** Named types can multiply: a short schema may describe more paths than could be listed. */
  private static final int MAX_VISITS = 100_000;

  private final FieldTypes types = new FieldTypes();
  private final Set<Schema> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
  private int visits;

  private AvroFields() {}

  static FieldTypes of(Schema schema) {
    AvroFields fields = new AvroFields();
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
