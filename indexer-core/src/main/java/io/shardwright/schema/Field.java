package io.shardwright.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One field of a schema. Immutable; the {@code with} methods return a changed copy. */
public final class Field {
  /** The analyzer of a text field that names none. */
  public static final String DEFAULT_ANALYZER = "standard";

  private final String name;
  private final FieldType type;
  private final String analyzer;
  private final boolean indexed;
  private final boolean stored;
  private final boolean multiValued;
  private final boolean termVectors;

  private Field(
      String name,
      FieldType type,
      String analyzer,
      boolean indexed,
      boolean stored,
      boolean multiValued,
      boolean termVectors) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("A field needs a name");
    }
    if (!UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException("The name of field '" + name + "' is not valid Unicode");
    }
    if (!indexed && !stored) {
      throw new IllegalArgumentException("Field '" + name + "' is neither indexed nor stored");
    }
    if (termVectors && !(indexed && type.isAnalyzed())) {
      throw new IllegalArgumentException(
          "Field '" + name + "' cannot have term vectors, which only indexed text has");
    }
    this.name = name;
    this.type = type;
    this.analyzer = analyzer;
    this.indexed = indexed;
    this.stored = stored;
    this.multiValued = multiValued;
    this.termVectors = termVectors;
  }

  /** Returns a stored field with one value per document. It is indexed unless it is binary. */
  public static Field of(String name, FieldType type) {
    return new Field(
        name,
        type,
        type.isAnalyzed() ? DEFAULT_ANALYZER : "keyword",
        type != FieldType.BINARY,
        true,
        false,
        false);
  }

  /** Returns an indexed and stored text field with the named analyzer. */
  public static Field text(String name, String analyzer) {
    return new Field(name, FieldType.TEXT, analyzer, true, true, false, false);
  }

  /** Returns a copy that is, or is not, searchable. */
  public Field withIndexed(boolean indexed) {
    return new Field(name, type, analyzer, indexed, stored, multiValued, termVectors);
  }

  /** Returns a copy whose values are, or are not, kept for retrieval. */
  public Field withStored(boolean stored) {
    return new Field(name, type, analyzer, indexed, stored, multiValued, termVectors);
  }

  /** Returns a copy that takes, or refuses, several values per document. */
  public Field withMultiValued(boolean multiValued) {
    return new Field(name, type, analyzer, indexed, stored, multiValued, termVectors);
  }

  /** Returns a copy of a text field that does, or does not, keep each document's term vector. */
  public Field withTermVectors(boolean termVectors) {
    return new Field(name, type, analyzer, indexed, stored, multiValued, termVectors);
  }

  /** Returns the field's name. */
  public String name() {
    return name;
  }

  /** Returns how its values are indexed. */
  public FieldType type() {
    return type;
  }

  /** Returns the name of its analyzer: {@code keyword} for every type but text. */
  public String analyzer() {
    return analyzer;
  }

  /** Returns whether it can be searched and, unless it is text, sorted and counted by. */
  public boolean indexed() {
    return indexed;
  }

  /** Returns whether its values come back with a document. */
  public boolean stored() {
    return stored;
  }

  /** Returns whether a document may have several values. */
  public boolean multiValued() {
    return multiValued;
  }

  /** Returns whether a document's terms, with their positions, can be read back. */
  public boolean termVectors() {
    return termVectors;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field
        && name.equals(field.name)
        && type == field.type
        && analyzer.equals(field.analyzer)
        && indexed == field.indexed
        && stored == field.stored
        && multiValued == field.multiValued
        && termVectors == field.termVectors;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type, analyzer, indexed, stored, multiValued, termVectors);
  }

  @Override
  public String toString() {
    return name
        + " ("
        + type.label()
        + (type.isAnalyzed() ? ", " + analyzer : "")
        + (indexed ? ", indexed" : "")
        + (stored ? ", stored" : "")
        + (multiValued ? ", multi-valued" : "")
        + (termVectors ? ", term vectors" : "")
        + ")";
  }
}
