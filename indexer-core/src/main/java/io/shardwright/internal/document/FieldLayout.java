package io.shardwright.internal.document;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.util.List;

/**
 * The index structures that a field has. Code that writes, merges, checks, exports or searches a
 * field asks its layout, so only {@link #of(FieldType)} knows what each type consists of. Stored
 * values are the same for all types: see {@link Field#stored}.
 */
public record FieldLayout(
    FieldType type,
    TermKind terms,
    PostingsDetail postings,
    boolean hasNorms,
    ColumnKind column,
    boolean hasTermVectors) {
  /** What a value is indexed as: an analyzer's tokens, or else a single term. */
  public enum TermKind {
    TOKENS,
    STRING,
    NUMBER,
    BYTES
  }

  /** What the postings of a term record. Positions come with frequencies. */
  public enum PostingsDetail {
    NONE,
    DOCS,
    POSITIONS
  }

  /** What the column holds: sort keys, or the ordinals of terms in the segment's dictionary. */
  public enum ColumnKind {
    NONE,
    NUMBERS,
    ORDINALS
  }

  /** Returns the layout of an indexed field that sets no option. */
  public static FieldLayout of(FieldType type) {
    return switch (type) {
      case TEXT ->
          new FieldLayout(
              type, TermKind.TOKENS, PostingsDetail.POSITIONS, true, ColumnKind.NONE, false);
      case KEYWORD -> singleTerm(type, TermKind.STRING, ColumnKind.ORDINALS);
      case BINARY -> singleTerm(type, TermKind.BYTES, ColumnKind.ORDINALS);
      case LONG, DOUBLE, DATE, BOOLEAN -> singleTerm(type, TermKind.NUMBER, ColumnKind.NUMBERS);
    };
  }

  /** Returns the layout of a declared field. One that is not indexed has no structure at all. */
  public static FieldLayout of(Field field) {
    FieldLayout base = of(field.type());
    return field.indexed()
        ? base.withTermVectors(field.termVectors())
        : new FieldLayout(
            base.type, base.terms, PostingsDetail.NONE, false, ColumnKind.NONE, false);
  }

  /** Returns the indexed fields that have an analyzer, which a query searches by default. */
  public static List<Field> fullTextFields(Schema schema) {
    return schema.fields().stream()
        .filter(each -> each.indexed() && of(each).isAnalyzed())
        .toList();
  }

  public FieldLayout withTermVectors(boolean present) {
    return new FieldLayout(type, terms, postings, hasNorms, column, present);
  }

  public boolean isAnalyzed() {
    return terms == TermKind.TOKENS;
  }

  /** Returns whether the terms are UTF-8, as patterns and highlighting need. */
  public boolean hasTextTerms() {
    return terms == TermKind.TOKENS || terms == TermKind.STRING;
  }

  public boolean hasPositions() {
    return postings == PostingsDetail.POSITIONS;
  }

  public boolean hasColumn() {
    return column != ColumnKind.NONE;
  }

  private static FieldLayout singleTerm(FieldType type, TermKind terms, ColumnKind column) {
    return new FieldLayout(type, terms, PostingsDetail.DOCS, false, column, false);
  }
}
