package io.shardwright.mapreduce.internal.document;

import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.document.ControlFields.ControlField;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows where each name in the input leads. */
final class FieldNames {
  /** Input may use ids as names. What is known of names is forgotten when there are this many. */
  private static final int MAX_REMEMBERED = 50_000;

  private static final Pattern SEPARATORS =
      Pattern.compile("[\\s\\p{Z}]+|(?<=[\\p{L}\\p{N}])[-_]+(?=[\\p{L}\\p{N}])");

  private final BuildPlan plan;
  private final Map<String, List<String>> wantedByKey = new HashMap<>();
  private final Map<String, Name> names = new HashMap<>();

  /** A name in the input. */
  static final class Name {
    final String text;
    final @Nullable FieldType type;
    final boolean id;

    /** What it says of a change, if it is reserved for that. */
    final @Nullable ControlField control;

    /** The wanted name that this one spells with other case or spacing. */
    @Nullable Name canonical;

    /** The number of the last record that was noted to have it. */
    long lastRecord = -1;

    Name(String text, @Nullable FieldType type, boolean id) {
      this.text = text;
      this.type = type;
      this.id = id;
      control = ControlField.named(text).orElse(null);
    }
  }

  FieldNames(BuildPlan plan) {
    this.plan = plan;
    Set<String> wanted = new LinkedHashSet<>();
    plan.schema().fields().forEach(field -> wanted.add(field.name()));
    if (plan.duplicates() instanceof DuplicateRule.Highest highest) {
      wanted.add(highest.field());
    }
    Stream.of(ControlField.values()).forEach(control -> wanted.add(control.field()));
    wanted.forEach(
        name -> wantedByKey.computeIfAbsent(key(name), key -> new ArrayList<>()).add(name));
  }

  /** Returns what is left of a name without its case and spacing. */
  static String key(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  Name get(String text) {
    Name known = names.get(text);
    return known == null ? add(text) : known;
  }

  /** Returns where a value leads. A loose spelling counts unless the exact one is there too. */
  Name resolve(Value value, DocumentBuffer document, boolean loose) {
    Name name = get(value.field());
    Name canonical = name.canonical;
    return canonical != null && loose && document.find(canonical.text) == null ? canonical : name;
  }

  private Name add(String text) {
    if (names.size() >= MAX_REMEMBERED) {
      names.clear();
    }
    FieldType type = plan.schema().field(text).map(Field::type).orElse(null);
    Name name =
        new Name(
            text,
            type,
            text.equals(plan.schema().idField()) || text.equals(InputRecord.DELETED_ID));
    names.put(text, name);
    List<String> similar = wantedByKey.getOrDefault(key(text), List.of());
    if (similar.size() == 1 && !similar.contains(text)) {
      name.canonical = get(similar.get(0));
    }
    return name;
  }
}
