package io.shardwright.schema;

import java.util.Locale;

/** How a field's values are indexed. All types but text take each value as a single term. */
public enum FieldType {
  /** Split into terms by an analyzer, with positions and lengths for ranking. */
  TEXT,
  /** An exact string. */
  KEYWORD,
  /** A signed 64-bit integer. */
  LONG,
  /** A 64-bit floating-point number. */
  DOUBLE,
  /** An instant, indexed to the millisecond and stored to the nanosecond. */
  DATE,
  /** True or false. */
  BOOLEAN,
  /** Exact bytes. */
  BINARY;

  /** Returns the name that schema files use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether a field of this type names an analyzer. */
  boolean isAnalyzed() {
    return this == TEXT;
  }

  /** Returns whether values are 64-bit keys, as {@link SortKeys} defines them. */
  public boolean isNumeric() {
    return this == LONG || this == DOUBLE || this == DATE || this == BOOLEAN;
  }
}
