package io.shardwright.search;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.search.values.ColumnField;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.Column;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One sort key in one segment. It encodes a document's sort value as two longs that sort in
 * ascending order: whether the value is missing, and the value. Ordinals are doubled, which leaves
 * the odd numbers for other segments' keywords that fall between this one's.
 */
final class SortColumn {
  private final Sort.Key key;
  private final @Nullable ColumnField field;
  private final @Nullable Column column;
  private final @Nullable Terms terms;
  private final @Nullable TermCursor dictionary;
  private final int shift;

  /** The field is null for the score. */
  SortColumn(Sort.Key key, @Nullable ColumnField field, SegmentReader segment) throws IOException {
    this.key = key;
    this.field = field;
    column = field == null ? null : segment.column(field.name());
    terms = field == null ? null : segment.terms(field.name());
    dictionary = terms == null ? null : terms.cursor();
    shift = field == null || field.type().isNumeric() ? 0 : 1;
  }

  /** Writes a document's place. */
  void read(int doc, float score, long[] row, int at) throws IOException {
    if (field == null) {
      present(SortKeys.ofDouble(score), row, at);
      return;
    }
    int count = column == null ? 0 : column.seek(doc);
    if (column == null || count == 0) {
      missing(row, at);
    } else {
      present(column.value(key.descending() ? count - 1 : 0) << shift, row, at);
    }
  }

  /** Writes the place of a term from any segment, or of no value. */
  void place(byte @Nullable [] term, long[] row, int at) throws IOException {
    if (term == null) {
      missing(row, at);
    } else if (shift == 0) {
      present(SortKeys.ofTerm(term), row, at);
    } else if (dictionary == null || !dictionary.seekCeiling(term)) {
      present(terms == null ? 0 : 2 * terms.size() - 1, row, at);
    } else {
      present(2 * dictionary.ordinal() - (Arrays.equals(term, dictionary.term()) ? 0 : 1), row, at);
    }
  }

  /** Returns the term at the place of one of this segment's documents, or null for no value. */
  byte @Nullable [] term(long[] row, int at) throws IOException {
    if (row[at] != 0) {
      return null;
    }
    long value = directed(row[at + 1]) >> shift;
    return field == null ? SortKeys.toTerm(value) : field.term(value, requireNonNull(dictionary));
  }

  /** Returns false if all documents in the column block of {@code doc} come after a place. */
  boolean blockMayReach(int doc, long[] row, int at) throws IOException {
    if (field == null || key.missingFirst() || row[at] != 0) {
      return true;
    }
    long value = directed(row[at + 1]) >> shift;
    return column != null
        && column.blockMayContain(
            doc,
            key.descending() ? value : Long.MIN_VALUE,
            key.descending() ? Long.MAX_VALUE : value);
  }

  private void present(long value, long[] row, int at) {
    row[at] = 0;
    row[at + 1] = directed(value);
  }

  private void missing(long[] row, int at) {
    row[at] = key.missingFirst() ? -1 : 1;
    row[at + 1] = 0;
  }

  private long directed(long value) {
    return key.descending() ? ~value : value;
  }
}
