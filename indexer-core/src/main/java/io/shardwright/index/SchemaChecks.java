package io.shardwright.index;

import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.search.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks schemas and terms against an index's schema, so that no field changes its meaning. */
final class SchemaChecks {
  private SchemaChecks() {}

  /** Returns an index's fields followed by the new ones of a wanted schema. */
  static Schema widen(Schema index, Schema wanted) {
    requireSameId(index, wanted);
    Map<String, Field> fields = new LinkedHashMap<>();
    index.fields().forEach(field -> fields.put(field.name(), field));
    for (Field field : wanted.fields()) {
      fields.merge(field.name(), field, SchemaChecks::widen);
    }
    return Schema.of(index.idField(), fields.values());
  }

  /** Fails unless every document of another index could have been written under a schema. */
  static void requireCompatible(Schema index, Schema other) {
    for (Field field : widen(index, other).fields()) {
      if (!index.field(field.name()).equals(Optional.of(field))) {
        throw new IllegalArgumentException(
            "The other index has the field "
                + field
                + ", but this one does not. Open the writer with a schema that has it.");
      }
    }
  }

  /** Returns an indexed field, or fails with a suggestion. */
  static Field indexedField(Schema schema, String name) {
    Optional<Field> field = schema.field(name).filter(Field::indexed);
    if (field.isEmpty()) {
      List<String> names =
          schema.fields().stream().filter(Field::indexed).map(Field::name).toList();
      throw new IllegalArgumentException(
          "There is no indexed field '" + name + "'. " + Suggestions.sentence(name, names));
    }
    return field.get();
  }

  /** Fails for a term that no document can have, since a delete by it would silently do nothing. */
  static void requireValidTerm(Schema schema, Term term) {
    FieldType type = indexedField(schema, term.field()).type();
    if (type.isNumeric() && term.bytes().length != Long.BYTES) {
      throw new IllegalArgumentException(
          "The "
              + type.label()
              + " field '"
              + term.field()
              + "' has no text terms. Make the term with SortKeys.toTerm, or use a NumericRangeQuery.");
    }
  }

  private static Field widen(Field known, Field wanted) {
    if (!known.withMultiValued(true).equals(wanted.withMultiValued(true))) {
      throw new IllegalArgumentException(
          "The index has the field "
              + known
              + ", which cannot become "
              + wanted
              + ". Give the new one another name, or build the index again.");
    }
    return known.multiValued() ? known : wanted;
  }

  private static void requireSameId(Schema index, Schema other) {
    if (!index.idField().equals(other.idField())) {
      throw new IllegalArgumentException(
          "The index's id field is '"
              + index.idField()
              + "', and cannot become '"
              + other.idField()
              + "'. Build the index again.");
    }
  }
}
