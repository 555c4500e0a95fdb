package io.shardwright.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.analysis.Analyzers;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.text.Suggestions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Schemas as JSON.
 *
 * <pre>{@code
 * {
 *   "id": "sku",
 *   "fields": [
 *     {"name": "title", "type": "text", "analyzer": "english"},
 *     {"name": "tags", "type": "keyword", "multiValued": true, "stored": false}
 *   ]
 * }
 * }</pre>
 *
 * <p>{@code fields} may also be an object from names to settings, or to just a type.
 */
public final class SchemaJson {
  private static final Map<String, String> TYPES_OF_OTHER_SYSTEMS =
      Map.of(
          "string",
          "text' or 'keyword",
          "int",
          "long",
          "integer",
          "long",
          "float",
          "double",
          "number",
          "long' or 'double",
          "bool",
          "boolean",
          "bytes",
          "binary",
          "timestamp",
          "date",
          "datetime",
          "date");

  private final String idField;
  private final String defaultAnalyzer;
  private final boolean loadAnalyzers;
  private final Map<String, Field> fields = new LinkedHashMap<>();

  private SchemaJson(String idField, String defaultAnalyzer, boolean loadAnalyzers) {
    this.idField = idField;
    this.defaultAnalyzer = defaultAnalyzer;
    this.loadAnalyzers = loadAnalyzers;
  }

  /**
   * Reads a schema without loading its analyzers, so that an index can be checked, dumped and
   * deployed where a custom analyzer is absent.
   *
   * @param source what messages call the file
   * @throws IOException with the line of a mistake, and a suggestion
   */
  public static Schema parse(String source, byte[] json) throws IOException {
    return parse(Json.parse(source, json), "id", Field.DEFAULT_ANALYZER, false);
  }

  /**
   * Reads a schema for a new index, and checks that its analyzers exist.
   *
   * @param source what messages call the file
   * @param defaultId the id field, unless the file names one
   * @param defaultAnalyzer the analyzer of text fields that name none
   * @throws IOException with the line of a mistake, and a suggestion
   */
  public static Schema parseNew(
      String source, byte[] json, String defaultId, String defaultAnalyzer) throws IOException {
    return parse(Json.parse(source, json), defaultId, defaultAnalyzer, true);
  }

  /** Returns a schema file with a line for each field. */
  public static String format(Schema schema) {
    return schema.fields().stream()
        .map(field -> "    " + Json.compact(settings(field)))
        .collect(
            Collectors.joining(
                ",\n",
                "{\n  \"id\": " + Json.compact(schema.idField()) + ",\n  \"fields\": [\n",
                "\n  ]\n}\n"));
  }

  /** Returns a schema as maps and lists, to be written inside another JSON document. */
  public static Map<String, Object> toMap(Schema schema) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("id", schema.idField());
    map.put("fields", schema.fields().stream().map(SchemaJson::settings).toList());
    return map;
  }

  /** Reads what {@link #toMap} returned, as {@link #parse} does. */
  public static Schema fromMap(String source, @Nullable Object map) throws IOException {
    return parse(source, Json.compact(map == null ? List.of() : map).getBytes(UTF_8));
  }

  private static Map<String, Object> settings(Field field) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", field.name());
    map.put("type", field.type().label());
    if (field.type().isAnalyzed()) {
      map.put("analyzer", field.analyzer());
    }
    map.put("indexed", field.indexed());
    map.put("stored", field.stored());
    map.put("multiValued", field.multiValued());
    if (field.termVectors()) {
      map.put("termVectors", true);
    }
    return map;
  }

  private static Schema parse(
      JsonValue root, String defaultId, String defaultAnalyzer, boolean loadAnalyzers)
      throws JsonException {
    root.allowOnly("id", "fields");
    SchemaJson reader =
        new SchemaJson(string(root, "id", defaultId), defaultAnalyzer, loadAnalyzers);
    JsonValue declared = root.get("fields");
    if (declared.isObject()) {
      for (Map.Entry<String, JsonValue> entry : declared.asObject().entrySet()) {
        reader.add(entry.getKey(), entry.getValue());
      }
    } else {
      for (JsonValue settings : declared.asList()) {
        reader.add(settings.get("name").asString(), settings);
      }
    }
    try {
      return Schema.of(reader.idField, reader.fields.values());
    } catch (IllegalArgumentException e) {
      throw root.find("id").orElse(root).error(e.getMessage() + ".");
    }
  }

  private void add(String name, JsonValue settings) throws JsonException {
    try {
      Field field = settings.isString() ? plainField(name, type(settings)) : field(name, settings);
      if (name.equals(idField)) {
        Schema.requireValidId(field);
      }
      if (fields.put(name, field) != null) {
        throw settings.error("field '" + name + "' is declared twice. Remove one.");
      }
    } catch (IllegalArgumentException e) {
      throw settings.error(e.getMessage() + ".");
    }
  }

  private Field plainField(String name, FieldType type) {
    return type.isAnalyzed() ? Field.text(name, defaultAnalyzer) : Field.of(name, type);
  }

  private Field field(String name, JsonValue settings) throws JsonException {
    settings.allowOnly(
        "name", "type", "analyzer", "indexed", "stored", "multiValued", "termVectors");
    if (!string(settings, "name", name).equals(name)) {
      throw settings.get("name").error("field '" + name + "' has a second name. Remove it.");
    }
    Field field = plainField(name, type(settings.get("type")));
    Optional<JsonValue> analyzer = settings.find("analyzer");
    if (analyzer.isPresent()) {
      if (!field.type().isAnalyzed()) {
        throw analyzer
            .get()
            .error("only a text field has an analyzer. Remove it, or make '" + name + "' text.");
      }
      field = Field.text(name, analyzerName(analyzer.get()));
    }
    return field
        .withIndexed(flag(settings, "indexed", field.indexed()))
        .withStored(flag(settings, "stored", true))
        .withMultiValued(flag(settings, "multiValued", false))
        .withTermVectors(flag(settings, "termVectors", false));
  }

  private String analyzerName(JsonValue value) throws JsonException {
    if (loadAnalyzers) {
      try {
        Analyzers.named(value.asString());
      } catch (IllegalArgumentException e) {
        throw value.error(String.valueOf(e.getMessage()));
      }
    }
    return value.asString();
  }

  private static FieldType type(JsonValue value) throws JsonException {
    String label = value.asString();
    List<String> labels = Stream.of(FieldType.values()).map(FieldType::label).toList();
    if (labels.contains(label)) {
      return FieldType.valueOf(label.toUpperCase(Locale.ROOT));
    }
    String ours = TYPES_OF_OTHER_SYSTEMS.get(label.toLowerCase(Locale.ROOT));
    throw value.error(
        "'"
            + label
            + "' is not a field type. "
            + (ours == null
                ? Suggestions.sentence(label, labels)
                : "Did you mean '" + ours + "'?"));
  }

  private static String string(JsonValue object, String name, String otherwise)
      throws JsonException {
    return object.find(name).isPresent() ? object.get(name).asString() : otherwise;
  }

  private static boolean flag(JsonValue object, String name, boolean otherwise)
      throws JsonException {
    return object.find(name).isPresent() ? object.get(name).asBoolean() : otherwise;
  }
}
