package io.shardwright.internal.util.json;

import io.shardwright.internal.util.text.Suggestions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value. Asking it for what it is not fails with the file and the line. */
public final class JsonValue {
  /** Turns a value into an object. */
  public interface Reader<T> {
    T read(JsonValue value) throws JsonException;
  }

  private final String source;
  private final int line;
  private final @Nullable Object scalar;
  private final @Nullable List<JsonValue> elements;
  private final @Nullable Map<String, JsonValue> members;

  JsonValue(
      String source,
      int line,
      @Nullable Object scalar,
      @Nullable List<JsonValue> elements,
      @Nullable Map<String, JsonValue> members) {
    this.source = source;
    this.line = line;
    this.scalar = scalar;
    this.elements = elements;
    this.members = members;
  }

  /** Returns an exception that points at this value. */
  public JsonException error(String problem) {
    return new JsonException(source, line, problem);
  }

  public boolean isObject() {
    return members != null;
  }

  public boolean isList() {
    return elements != null;
  }

  public boolean isString() {
    return scalar instanceof String;
  }

  public Map<String, JsonValue> asObject() throws JsonException {
    if (members == null) {
      throw expected("an object in braces");
    }
    return members;
  }

  /** Reads each member, and keeps their order. */
  public <T> Map<String, T> asObject(Reader<T> reader) throws JsonException {
    Map<String, T> all = new LinkedHashMap<>();
    for (Map.Entry<String, JsonValue> member : asObject().entrySet()) {
      all.put(member.getKey(), reader.read(member.getValue()));
    }
    return all;
  }

  public List<JsonValue> asList() throws JsonException {
    if (elements == null) {
      throw expected("a list in brackets");
    }
    return elements;
  }

  /** Reads each element. */
  public <T> List<T> asList(Reader<T> reader) throws JsonException {
    List<T> all = new ArrayList<>();
    for (JsonValue element : asList()) {
      all.add(reader.read(element));
    }
    return all;
  }

  public String asString() throws JsonException {
    if (scalar instanceof String text) {
      return text;
    }
    throw expected("a string in quotes");
  }

  public boolean asBoolean() throws JsonException {
    if (scalar instanceof Boolean truth) {
      return truth;
    }
    throw expected("true or false");
  }

  public long asLong() throws JsonException {
    if (scalar instanceof Long number) {
      return number;
    }
    throw expected("a whole number");
  }

  public int asInt() throws JsonException {
    long number = asLong();
    if (number != (int) number) {
      throw expected("a 32-bit number");
    }
    return (int) number;
  }

  /** Returns a checksum that {@link Json#hex} wrote. */
  public int asHex() throws JsonException {
    if (!asString().matches("[0-9a-f]{8}")) {
      throw expected("eight hexadecimal digits");
    }
    return HexFormat.fromHexDigits(asString());
  }

  /** Returns a member that must be there. */
  public JsonValue get(String name) throws JsonException {
    return find(name).orElseThrow(() -> error("'" + name + "' is missing."));
  }

  /** Returns a member that may be absent. */
  public Optional<JsonValue> find(String name) throws JsonException {
    return Optional.ofNullable(asObject().get(name));
  }

  /** Reads a member that may be absent. */
  public <T> Optional<T> find(String name, Reader<T> reader) throws JsonException {
    JsonValue member = asObject().get(name);
    return member == null ? Optional.empty() : Optional.of(reader.read(member));
  }

  /** Fails if this object has a member with another name. */
  public void allowOnly(String... names) throws JsonException {
    List<String> allowed = List.of(names);
    for (Map.Entry<String, JsonValue> member : asObject().entrySet()) {
      if (!allowed.contains(member.getKey())) {
        throw member
            .getValue()
            .error(
                "'"
                    + member.getKey()
                    + "' is not a setting here. "
                    + Suggestions.sentence(member.getKey(), allowed));
      }
    }
  }

  /** Returns this as maps, lists, Strings, Longs, Doubles, Booleans and nulls. */
  public @Nullable Object toPlain() {
    if (members != null) {
      Map<String, @Nullable Object> plain = new LinkedHashMap<>();
      members.forEach((name, value) -> plain.put(name, value.toPlain()));
      return plain;
    }
    return elements == null ? scalar : elements.stream().map(JsonValue::toPlain).toList();
  }

  private JsonException expected(String what) {
    String found =
        members != null
            ? "an object"
            : elements != null
                ? "a list"
                : isString() ? "\"" + scalar + "\"" : String.valueOf(scalar);
    return error("expected " + what + ", not " + found + ".");
  }
}
