package io.shardwright.search;

import io.shardwright.internal.search.values.ColumnField;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first hits in an order. Within a segment a document is a row of longs, so that no term
 * is read to compare two; only a segment's top rows are turned into hits, to be compared across
 * segments.
 */
final class SortedHitQueue {
  private final Sort sort;
  private final List<Optional<ColumnField>> fields = new ArrayList<>();
  private final int size;
  private final @Nullable Hit after;
  private final List<Hit> best = new ArrayList<>();

  SortedHitQueue(Schema schema, Sort sort, int size, @Nullable Hit after) {
    this.sort = sort;
    for (Sort.Key key : sort.keys()) {
      fields.add(
          Optional.ofNullable(key.field()).map(name -> ColumnField.of(schema, name, "sort")));
    }
    this.size = size;
    this.after = after;
    if (after != null) {
      if (after.sortValues().size() != fields.size()) {
        throw new IllegalArgumentException(
            "The hit to search after comes from a search with another order");
      }
      for (int i = 0; i < fields.size(); i++) {
        term(after, i); // Refuses a value of the wrong type, even if nothing matches.
      }
    }
  }

  /** Offers a segment's matches. Segments must come in order. */
  void collect(SegmentContext leaf, Scorer scorer) throws IOException {

    SortColumn[] columns = new SortColumn[fields.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new SortColumn(sort.keys().get(i), fields.get(i).orElse(null), leaf.segment());
    }
    int tail = 2 * columns.length;
    for (long[] row : topRows(leaf, scorer, columns)) {
      float score = Float.intBitsToFloat((int) row[tail + 2]);
      List<Optional<Object>> values = new ArrayList<>();
      for (int i = 0; i < columns.length; i++) {
        Optional<ColumnField> field = fields.get(i);
        values.add(
            field.isPresent()
                ? Optional.ofNullable(columns[i].term(row, 2 * i)).map(field.get()::toObject)
                : Optional.of(score));
      }
      best.add(new Hit(leaf.index(), (int) row[tail + 1], score, values));
    }
    Comparator<Hit> byKeys = sort::compare;
    best.sort(byKeys.thenComparingInt(Hit::segment).thenComparingInt(Hit::doc));
    best.subList(Math.min(size, best.size()), best.size()).clear();
  }

  /** A row is two longs for each key, then the segment, the document, and the score's bits. */
  private Collection<long[]> topRows(SegmentContext leaf, Scorer scorer, SortColumn[] columns)
      throws IOException {
    int tail = 2 * columns.length;
    Comparator<long[]> order = (a, b) -> Arrays.compare(a, 0, tail + 2, b, 0, tail + 2);
    PriorityQueue<long[]> lastFirst = new PriorityQueue<>(order.reversed());
    long[] start = after == null ? null : row(after, columns);
    long[] cutoff = best.size() < size ? null : row(best.get(size - 1), columns);
    boolean byScore = fields.contains(Optional.<ColumnField>empty());
    long[] row = new long[tail + 3];
    row[tail] = leaf.index();
    int openBlock = -1;
    for (int doc = scorer.nextDoc(); doc != Scorer.END; ) {
      leaf.checkDeadline();
      if (cutoff != null && doc / Column.BLOCK_SIZE != openBlock) {
        openBlock = doc / Column.BLOCK_SIZE;
        if (columns.length == 0) {
          break;
        } else if (!columns[0].blockMayReach(doc, cutoff, 0)) {
          doc = scorer.advance((int) Math.min(Scorer.END, (openBlock + 1L) * Column.BLOCK_SIZE));
          continue;
        }
      }
      if (leaf.isLive(doc) && scorer.matches()) {
        float score = byScore ? scorer.score() : 0;
        for (int i = 0; i < columns.length; i++) {
          columns[i].read(doc, score, row, 2 * i);
        }
        row[tail + 1] = doc;
        if ((cutoff == null || order.compare(row, cutoff) < 0)
            && (start == null || order.compare(row, start) > 0)) {
          row[tail + 2] = Float.floatToIntBits(byScore ? score : scorer.score());
          if (lastFirst.size() == size) {
            lastFirst.remove();
          }
          lastFirst.add(row.clone());
          cutoff = lastFirst.size() == size ? lastFirst.element() : cutoff;
        }
      }
      doc = scorer.nextDoc();
    }
    return lastFirst;
  }

  private long[] row(Hit hit, SortColumn[] columns) throws IOException {
    long[] row = new long[2 * columns.length + 2];
    for (int i = 0; i < columns.length; i++) {
      columns[i].place(term(hit, i), row, 2 * i);
    }
    row[row.length - 2] = hit.segment();
    row[row.length - 1] = hit.doc();
    return row;
  }

  /** Returns the term of a hit's value for a key, or null if it has no value. */
  private byte @Nullable [] term(Hit hit, int key) {
    Optional<ColumnField> field = fields.get(key);
    return field.isPresent()
        ? hit.sortValues().get(key).map(field.get()::toTerm).orElse(null)
        : SortKeys.toTerm(SortKeys.ofDouble(hit.score()));
  }

  List<Hit> hits() {
    return List.copyOf(best);
  }
}
