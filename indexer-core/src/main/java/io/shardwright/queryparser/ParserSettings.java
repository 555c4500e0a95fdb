package io.shardwright.queryparser;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.search.IndexSearcher;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings by which a tree becomes a query. */
record ParserSettings(
    Schema schema,
    List<BoostedField> defaultFields,
    Operator operator,
    boolean lenient,
    int maxClauses) {
  private static final Pattern BOOSTED = Pattern.compile("(.+)\\^(\\d{1,9}(?:\\.\\d+)?)");

  static ParserSettings of(Schema schema) {
    return new ParserSettings(
        schema, textFields(schema), Operator.OR, false, IndexSearcher.DEFAULT_MAX_CLAUSES);
  }

  private static List<BoostedField> textFields(Schema schema) {
    return FieldLayout.fullTextFields(schema).stream()
        .map(field -> new BoostedField(field, 1))
        .toList();
  }

  ParserSettings withDefaultFields(List<String> names) {
    List<BoostedField> boostedFields =
        names.isEmpty() ? textFields(schema) : names.stream().map(this::boostedField).toList();
    return new ParserSettings(schema, boostedFields, operator, lenient, maxClauses);
  }

  ParserSettings withOperator(Operator other) {
    return new ParserSettings(schema, defaultFields, other, lenient, maxClauses);
  }

  ParserSettings withLenient(boolean other) {
    return new ParserSettings(schema, defaultFields, operator, other, maxClauses);
  }

  ParserSettings withMaxClauses(int other) {
    return new ParserSettings(schema, defaultFields, operator, lenient, other);
  }

  private BoostedField boostedField(String written) {
    Matcher parts = BOOSTED.matcher(written);
    boolean boosted = schema.field(written).isEmpty() && parts.matches();
    String name = boosted ? parts.group(1) : written;
    Field field =
        searchable(name)
            .orElseThrow(
                () -> new IllegalArgumentException("Cannot search: " + whyNotSearchable(name)));
    return new BoostedField(field, boosted ? Float.parseFloat(parts.group(2)) : 1);
  }

  Optional<Field> searchable(String name) {
    return schema.field(name).filter(Field::indexed);
  }

  /** Returns why a field is not searchable. */
  String whyNotSearchable(String name) {
    if (schema.field(name).isPresent()) {
      return "field '" + name + "' is only stored. Build the index with \"indexed\": true for it.";
    }
    List<String> names = schema.fields().stream().filter(Field::indexed).map(Field::name).toList();
    return "the index has no field '" + name + "'. " + Suggestions.sentence(name, names);
  }
}
