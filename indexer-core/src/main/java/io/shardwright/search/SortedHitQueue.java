package io.shardwright.search;

import io.shardwright.internal.values.ColumnField;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first hits in an order. Within a segment a document is a row of longs, so that no term
 * is read to compare two; only a segment's top rows are turned into terms, to be compared across
 * segments.
 */
final class SortedHitQueue {
  private final List<Sort.Key> keys;
  private final List<Optional<ColumnField>> fields = new ArrayList<>();
  private final int size;
  private final @Nullable Ranked after;
  private final List<Ranked> best = new ArrayList<>();

  /** A hit, with a term for each key that it has a value for. */
  private record Ranked(int segment, int doc, float score, List<Optional<byte[]>> terms) {}

  SortedHitQueue(Schema schema, Sort sort, int size, @Nullable Hit after) {
    keys = sort.keys();
    for (Sort.Key key : keys) {
      fields.add(
          Optional.ofNullable(key.field()).map(name -> ColumnField.of(schema, name, "sort")));
    }
    this.size = size;
    this.after = after == null ? null : rank(after);
  }

  private Ranked rank(Hit hit) {
    if (hit.sortValues().size() != keys.size()) {
      throw new IllegalArgumentException(
          "The hit to search after comes from a search with another order");
    }
    List<Optional<byte[]>> terms = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Optional<ColumnField> field = fields.get(i);
      terms.add(
          field.isPresent()
              ? hit.sortValues().get(i).map(field.get()::toTerm)
              : Optional.of(SortKeys.toTerm(SortKeys.ofDouble(hit.score()))));
    }
    return new Ranked(hit.segment(), hit.doc(), hit.score(), terms);
  }

  /** Offers a segment's matches. Segments must come in order. */
  void collect(SegmentContext leaf, Scorer scorer) throws IOException {

    SortColumn[] columns = new SortColumn[keys.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new SortColumn(keys.get(i), fields.get(i).orElse(null), leaf.segment());
    }
    for (long[] row : topRows(leaf, scorer, columns)) {
      List<Optional<byte[]>> terms = new ArrayList<>();
      for (int i = 0; i < columns.length; i++) {
        terms.add(Optional.ofNullable(columns[i].term(row, 2 * i)));
      }
      int tail = 2 * columns.length;
      best.add(
          new Ranked(
              leaf.index(), (int) row[tail + 1], Float.intBitsToFloat((int) row[tail + 2]), terms));
    }
    best.sort(this::compare);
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

  private static long[] row(Ranked hit, SortColumn[] columns) throws IOException {
    long[] row = new long[2 * columns.length + 2];
    for (int i = 0; i < columns.length; i++) {
      columns[i].place(hit.terms().get(i).orElse(null), row, 2 * i);
    }
    row[row.length - 2] = hit.segment();
    row[row.length - 1] = hit.doc();
    return row;
  }

  private int compare(Ranked a, Ranked b) {
    for (int i = 0; i < keys.size(); i++) {
      byte[] left = a.terms().get(i).orElse(null);
      byte[] right = b.terms().get(i).orElse(null);
      int order;
      if (left == null || right == null) {
        order =
            Boolean.compare(left == null, right == null) * (keys.get(i).missingFirst() ? -1 : 1);
      } else {
        order =
            keys.get(i).descending()
                ? Arrays.compareUnsigned(right, left)
                : Arrays.compareUnsigned(left, right);
      }
      if (order != 0) {
        return order;
      }
    }
    return a.segment() != b.segment()
        ? Integer.compare(a.segment(), b.segment())
        : Integer.compare(a.doc(), b.doc());
  }

  List<Hit> hits() {
    List<Hit> hits = new ArrayList<>();
    for (Ranked hit : best) {
      List<Optional<Object>> values = new ArrayList<>();
      for (int i = 0; i < keys.size(); i++) {
        Optional<ColumnField> field = fields.get(i);
        values.add(
            field.isPresent()
                ? hit.terms().get(i).map(field.get()::toObject)
                : Optional.of(hit.score()));
      }
      hits.add(new Hit(hit.segment(), hit.doc(), hit.score(), values));
    }
    return Collections.unmodifiableList(hits);
  }
}
