package io.shardwright.internal.index.invert;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.util.List;

/**
 * Infers the type of an undeclared field: the narrowest that takes all values seen. Binary values
 * are stored but never indexed, so they decide the type only if there are no others.
 */
public final class TypeInference {
  private static final int MULTI_VALUED = 1 << 7;
  private static final List<FieldType> NARROWEST_FIRST =
      List.of(FieldType.LONG, FieldType.DOUBLE, FieldType.DATE, FieldType.BOOLEAN, FieldType.TEXT);

  private int bits;
  private List<FieldType> candidates = NARROWEST_FIRST;

  /** Returns all that was noted, in one byte. */
  public int bits() {
    return bits;
  }

  /** Adds what another instance has seen, given its {@link #bits}. */
  public void add(int other) {
    if ((other & ~bits) == 0) {
      return;
    }
    bits |= other;
    for (ValueKind kind : ValueKind.values()) {
      if (kind != ValueKind.BYTES && (bits & 1 << kind.code()) != 0) {
        candidates = typesFor(kind);
      }
    }
  }

  void add(ValueKind kind, boolean multiValued) {
    add(1 << kind.code() | (multiValued ? MULTI_VALUED : 0));
  }

  /** Returns the types that the field may still turn out to have. */
  List<FieldType> candidates() {
    return candidates;
  }

  /** Returns the field's declaration, given that all of its values have been noted. */
  public Field toField(String name, String analyzer) {
    FieldType type =
        (bits & ~MULTI_VALUED) == 1 << ValueKind.BYTES.code()
            ? FieldType.BINARY
            : candidates.get(0);
    Field field =
        FieldLayout.of(type).isAnalyzed() ? Field.text(name, analyzer) : Field.of(name, type);
    return field.withMultiValued(isMultiValued());
  }

  /** Returns whether a document had several values, or a list. */
  public boolean isMultiValued() {
    return (bits & MULTI_VALUED) != 0;
  }

  private List<FieldType> typesFor(ValueKind kind) {
    return candidates.stream().filter(type -> ValueTerms.fits(type, kind)).toList();
  }
}
