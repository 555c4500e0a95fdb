package io.shardwright.mapreduce.internal.input.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the fields that files' own schemas declare, and drops those on which they disagree. */
public final class FieldTypes {
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Set<String> varying = new HashSet<>();

  public void declare(String name, FieldType type, boolean multiValued) {
    if (name.isEmpty() || !UTF_8.newEncoder().canEncode(name)) {
      return;
    }
    Field known = fields.get(name);
    if (known != null && known.type() != type) {
      varying.add(name);
    }
    fields.put(
        name,
        Field.of(name, type)
            .withMultiValued(multiValued || (known != null && known.multiValued())));
  }

  public void addAll(FieldTypes other) {
    other.fields.forEach((name, field) -> declare(name, field.type(), field.multiValued()));
    varying.addAll(other.varying);
  }

  /** Returns the fields that have one type everywhere. */
  public List<Field> fields() {
    return fields.values().stream().filter(field -> !varying.contains(field.name())).toList();
  }
}
