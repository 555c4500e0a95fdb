package io.shardwright.deployer.internal.search;

import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.util.List;
import java.util.Set;

/** The fields of a document that a user asks for, of which its version may be one. */
public final class FieldSelection {
  /** The name under which a version is shown, and which a change gives it back under. */
  public static final String VERSION = "_version_";

  private static final String ALL = "*";

  private final Set<String> names;
  private final boolean all;

  /**
   * Checks a list of names. None, like {@code *}, means all stored fields.
   *
   * @throws IllegalArgumentException if the index does not store one
   */
  public FieldSelection(Schema schema, List<String> names) {
    List<String> stored = schema.fields().stream().filter(Field::stored).map(Field::name).toList();
    for (String name : names) {
      if (!stored.contains(name) && !name.equals(VERSION) && !name.equals(ALL)) {
        throw new IllegalArgumentException(
            "The index stores no field '" + name + "'. " + Suggestions.sentence(name, stored));
      }
    }
    this.names = Set.copyOf(names);
    all = names.isEmpty() || names.contains(ALL);
  }

  public boolean includes(String field) {
    return all || names.contains(field);
  }

  /** Returns what is chosen of a document that has a version. */
  public Document apply(Document document, long version) {
    Document chosen = document;
    if (!all) {
      Document.Builder some = document.toBuilder();
      document.fieldNames().stream().filter(name -> !includes(name)).forEach(some::remove);
      chosen = some.build();
    }
    return names.contains(VERSION) ? withVersion(chosen, version) : chosen;
  }

  private static Document withVersion(Document document, long version) {
    return document.toBuilder().remove(VERSION).add(VERSION, version).build();
  }
}
