package io.shardwright.search.spans;

import io.shardwright.search.QueryVisitor;
import java.util.List;

/**
 * Matches where a span of every clause is close to the others. The match covers them all.
 *
 * @param clauses two or more
 * @param slop how many positions may lie between the spans, in all
 * @param ordered whether each span must end before the next begins. Otherwise they may come in any
 *     order and may overlap, so one word can satisfy two clauses
 */
public record SpanNearQuery(List<SpanQuery> clauses, int slop, boolean ordered)
    implements SpanQuery {
  /** Copies the clauses, which must be two or more of one field, and refuses a negative slop. */
  public SpanNearQuery {
    clauses = SpanClauses.checked(clauses, 2);
    if (slop < 0) {
      throw new IllegalArgumentException("A span's slop must be 0 or more, not " + slop);
    }
  }

  @Override
  public String field() {
    return clauses.get(0).field();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.opens(this)) {
      clauses.forEach(clause -> clause.visit(visitor));
    }
  }

  @Override
  public String toString() {
    return SpanClauses.describe(ordered ? "ordered" : "near", clauses) + "~" + slop;
  }
}
