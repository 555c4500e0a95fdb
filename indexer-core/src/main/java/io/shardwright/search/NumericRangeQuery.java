package io.shardwright.search;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents that have a value between two bounds, both included, with a score of 1. To
 * leave a bound out, use its neighbour: the next key, or {@link Math#nextUp(double)}.
 *
 * @param type the field's type in the schema
 * @param low the lowest {@linkplain SortKeys key} that matches
 * @param high the highest; if it is below {@code low}, nothing matches
 */
public record NumericRangeQuery(String field, FieldType type, long low, long high)
    implements Query {
  /** Reading a term's postings takes about as long as checking this many values in a column. */
  private static final int VALUES_PER_TERM = 32;

  /** Refuses a type that is not numeric. */
  public NumericRangeQuery {
    if (!type.isNumeric()) {
      throw new IllegalArgumentException(
          "A numeric range cannot search the "
              + type.label()
              + " field '"
              + field
              + "'; use a term range");
    }
  }

  /** Returns a range on a long field. */
  public static NumericRangeQuery ofLongs(String field, long low, long high) {
    return new NumericRangeQuery(field, FieldType.LONG, low, high);
  }

  /** Returns a range on a double field, in the order of {@link Double#compare}. */
  public static NumericRangeQuery ofDoubles(String field, double low, double high) {
    return new NumericRangeQuery(
        field, FieldType.DOUBLE, SortKeys.ofDouble(low), SortKeys.ofDouble(high));
  }

  /**
   * Returns a range on a date field. Bounds are rounded down to milliseconds, as values are; {@link
   * Instant#MIN} and {@link Instant#MAX} leave an end open.
   */
  public static NumericRangeQuery ofDates(String field, Instant low, Instant high) {
    return new NumericRangeQuery(field, FieldType.DATE, milliseconds(low), milliseconds(high));
  }

  private static long milliseconds(Instant instant) {
    if (instant.isBefore(Instant.ofEpochMilli(Long.MIN_VALUE))) {
      return Long.MIN_VALUE;
    }
    return instant.isAfter(Instant.ofEpochMilli(Long.MAX_VALUE))
        ? Long.MAX_VALUE
        : instant.toEpochMilli();
  }

  @Override
  public Weight weight(SearchContext context, float boost) {
    FieldType declared = context.schema().field(field).map(Field::type).orElse(type);
    if (declared != type) {
      throw new IllegalArgumentException(
          "Field '"
              + field
              + "' holds "
              + declared.label()
              + " values, but the range has "
              + type.label()
              + " bounds");
    }
    return Weight.named(this, segment -> scorer(context, segment, boost));
  }

  private @Nullable Scorer scorer(SearchContext context, SegmentReader segment, float score)
      throws IOException {
    Terms terms = segment.terms(field);
    if (terms == null || low > high) {
      return null;
    }
    TermCursor cursor = terms.cursor();
    long end =
        high < Long.MAX_VALUE && cursor.seekCeiling(SortKeys.toTerm(high + 1))
            ? cursor.ordinal()
            : terms.size();
    long count = cursor.seekCeiling(SortKeys.toTerm(low)) ? end - cursor.ordinal() : 0;
    if (count == 0) {
      return null;
    }
    if (count == terms.size() && terms.docCount() == segment.maxDoc()) {
      return new MatchAllScorer(segment.maxDoc(), score);
    }
    if (count == 1) {
      return new ConstantScorer(
          new TermScorer(cursor.postings(), doc -> 1, (freq, norm) -> 0), score);
    }
    long estimate = (long) (terms.sumDocFreq() * (count / (double) terms.size()));
    if (count * VALUES_PER_TERM + estimate > segment.maxDoc() / 4) {
      return new ColumnScorer(segment, field, low, high, estimate, score);
    }
    DocSet docs = new DocSet(segment.maxDoc());
    for (long i = 0; i < count; i++, cursor.next()) {
      context.checkDeadline();
      docs.addAll(cursor.postings());
    }
    return docs.scorer(score);
  }

  @Override
  public String toString() {
    return field
        + ":["
        + (low == Long.MIN_VALUE ? "*" : SortKeys.toValue(type, low))
        + " TO "
        + (high == Long.MAX_VALUE ? "*" : SortKeys.toValue(type, high))
        + "]";
  }
}
