package io.shardwright.search.spans;

import io.shardwright.search.QueryVisitor;
import java.util.List;

/** Matches the spans of all its clauses, of which there is at least one. */
public record SpanOrQuery(List<SpanQuery> clauses) implements SpanQuery {
  /** Copies the clauses, which must be one or more of one field. */
  public SpanOrQuery {
    clauses = SpanClauses.checked(clauses, 1);
  }

  @Override
  public String field() {
    return clauses.get(0).field();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    clauses.forEach(clause -> clause.visit(visitor));
  }

  @Override
  public String toString() {
    return SpanClauses.describe("or", clauses);
  }
}
