package io.shardwright.search;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.SortKeys;
import io.shardwright.search.scoring.Explanation;
import io.shardwright.segment.Column;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies each match's score by its value in a long or double field: a per-document boost. Of
 * several values the largest counts, and one that is negative or not a number counts as 0.
 *
 * @param missing the factor of a document that has no value
 */
public record FieldBoostQuery(Query query, String field, double missing) implements Query {
  /** Creates a query that leaves the scores of documents without a value as they are. */
  public FieldBoostQuery(Query query, String field) {
    this(query, field, 1);
  }

  @Override
  public Weight weight(SearchContext context, float boost) throws IOException {
    FieldType type =
        context
            .schema()
            .field(field)
            .filter(Field::indexed)
            .map(Field::type)
            .filter(declared -> declared == FieldType.LONG || declared == FieldType.DOUBLE)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Cannot boost by '" + field + "': name an indexed long or double field"));
    Weight inner = context.weight(query, boost);
    if (!context.needsScores()) {
      return inner;
    }
    return new Weight() {
      @Override
      public @Nullable Scorer scorer(SegmentReader segment) throws IOException {
        Scorer scorer = inner.scorer(segment);
        if (scorer == null) {
          return null;
        }
        Column column = segment.column(field);
        return new FilterScorer(scorer) {
          @Override
          public float score() throws IOException {
            return product(scorer.score(), factor(type, column, doc()));
          }
        };
      }

      @Override
      public Explanation explain(SegmentReader segment, int doc) throws IOException {
        Explanation base = inner.explain(segment, doc);
        if (!base.matched()) {
          return base;
        }
        float factor = factor(type, segment.column(field), doc);
        return Explanation.of(
            product(base.value(), factor),
            "product of:",
            base,
            Explanation.of(factor, "boost from field " + field));
      }
    };
  }

  private float factor(FieldType type, @Nullable Column column, int doc) throws IOException {
    double value = missing;
    int count = column == null ? 0 : column.seek(doc);
    if (column != null && count > 0) {
      long key = column.value(count - 1);
      value = type == FieldType.DOUBLE ? SortKeys.toDouble(key) : (double) key;
    }
    return value > 0 ? (float) Math.min(value, Float.MAX_VALUE) : 0;
  }

  private static float product(float score, float factor) {
    return factor == 0 ? 0 : Math.min(score * factor, Float.MAX_VALUE);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString() {
    return "(" + query + ")^" + field;
  }
}
