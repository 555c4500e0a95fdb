package io.shardwright.search.count;

import io.shardwright.internal.search.values.ColumnField;
import io.shardwright.schema.FieldType;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.NumericRangeQuery;
import io.shardwright.search.Query;
import java.io.IOException;
import java.util.List;

/** Counts matches by a field that is indexed and not text. */
public final class Counts {
  private Counts() {}

  /**
   * Returns a field's most frequent values among a query's matches; of equally frequent ones, the
   * smaller comes first. A document counts once for each distinct value that it has.
   */
  public static List<ValueCount> byValue(
      IndexSearcher searcher, Query query, String field, int limit) throws IOException {
    if (limit < 0) {
      throw new IllegalArgumentException("The number of values must be 0 or more, not " + limit);
    }
    ValueCounter counter = new ValueCounter(ColumnField.of(searcher.schema(), field, "count"));
    searcher.search(query, counter);
    return counter.top(limit);
  }

  /**
   * Returns, for each range in turn, how many of a query's matches have a value in it. Ranges may
   * overlap, and may be on different fields. The matches are visited once.
   */
  public static List<Long> byRange(
      IndexSearcher searcher, Query query, List<NumericRangeQuery> ranges) throws IOException {
    for (NumericRangeQuery range : ranges) {
      FieldType type = ColumnField.of(searcher.schema(), range.field(), "count").type();
      if (type != range.type()) {
        throw new IllegalArgumentException(
            "Cannot count the "
                + type.label()
                + " field '"
                + range.field()
                + "' by a range of "
                + range.type().label()
                + " values");
      }
    }
    RangeCounter counter = new RangeCounter(List.copyOf(ranges));
    searcher.search(query, counter);
    return counter.counts();
  }
}
