package io.shardwright.search;

import java.io.IOException;

/** Matches what a query matches, and scores each document 1, times any boost around it. */
public record ConstantScoreQuery(Query query) implements Query {
  @Override
  public Weight weight(SearchContext context, float boost) throws IOException {
    Weight inner = context.withoutScores().weight(query, 1);
    return Weight.named(
        this,
        segment -> {
          Scorer scorer = inner.scorer(segment);
          return scorer == null || !context.needsScores()
              ? scorer
              : new ConstantScorer(scorer, boost);
        });
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString() {
    return "constant(" + query + ")";
  }
}
