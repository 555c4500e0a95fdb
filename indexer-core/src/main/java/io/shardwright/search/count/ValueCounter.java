package io.shardwright.search.count;

import io.shardwright.internal.search.values.ColumnField;
import io.shardwright.search.Collector;
import io.shardwright.segment.Column;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts a segment's matches by column value, then adds those counts to the totals by term. */
final class ValueCounter implements Collector {
  /** Up to this many keywords are counted in an array, whose size does not follow the matches. */
  private static final int MAX_ARRAY = 1 << 20;

  private final ColumnField field;
  private final Map<byte[], Long> totals = new TreeMap<>(Arrays::compareUnsigned);
  private final Map<Long, int[]> byValue = new HashMap<>();
  private int[] byOrdinal = {};
  private @Nullable TermCursor dictionary;

  ValueCounter(ColumnField field) {
    this.field = field;
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public @Nullable SegmentCollector segment(int index, SegmentReader segment) throws IOException {
    finishSegment();
    Column column = segment.column(field.name());
    Terms terms = segment.terms(field.name());
    if (column == null || terms == null) {
      return null;
    }
    dictionary = terms.cursor();
    boolean inArray = !field.type().isNumeric() && terms.size() <= MAX_ARRAY;
    byOrdinal = new int[inArray ? (int) terms.size() : 0];
    return (doc, score) -> {
      for (int i = column.seek(doc) - 1; i >= 0; i--) {
        if (inArray) {
          byOrdinal[(int) column.value(i)]++;
        } else {
          byValue.computeIfAbsent(column.value(i), value -> new int[1])[0]++;
        }
      }
    };
  }

  private void finishSegment() throws IOException {
    if (dictionary == null) {
      return;
    }
    for (int ordinal = 0; ordinal < byOrdinal.length; ordinal++) {
      if (byOrdinal[ordinal] > 0) {
        totals.merge(field.term(ordinal, dictionary), (long) byOrdinal[ordinal], Long::sum);
      }
    }
    for (Map.Entry<Long, int[]> entry : byValue.entrySet()) {
      totals.merge(field.term(entry.getKey(), dictionary), (long) entry.getValue()[0], Long::sum);
    }
    byValue.clear();
    dictionary = null;
  }

  List<ValueCount> top(int limit) throws IOException {
    finishSegment();
    return totals.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(limit)
        .map(entry -> new ValueCount(field.toObject(entry.getKey()), entry.getValue()))
        .toList();
  }
}
