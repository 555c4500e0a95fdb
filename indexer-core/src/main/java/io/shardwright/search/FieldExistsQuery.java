package io.shardwright.search;

import io.shardwright.segment.Norms;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.Terms;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Matches the documents that have at least one term in a field, with a score of 1. */
public record FieldExistsQuery(String field) implements Query {
  @Override
  public Weight weight(SearchContext context, float boost) {
    return Weight.named(this, segment -> scorer(segment, boost));
  }

  private @Nullable Scorer scorer(SegmentReader segment, float score) throws IOException {
    Terms terms = segment.terms(field);
    if (terms == null) {
      return null;
    }
    if (terms.docCount() == segment.maxDoc()) {
      return new MatchAllScorer(segment.maxDoc(), score);
    }
    Norms norms = segment.norms(field);
    if (norms == null) {
      return new ColumnScorer(
          segment, field, Long.MIN_VALUE, Long.MAX_VALUE, terms.docCount(), score);
    }

    return new ScanScorer(segment.maxDoc(), score) {
      @Override
      public boolean matches() {
        return norms.get(doc()) != 0;
      }
    };
  }

  @Override
  public String toString() {
    return field + ":*";
  }
}
