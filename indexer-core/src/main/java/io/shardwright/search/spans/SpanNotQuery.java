package io.shardwright.search.spans;

import io.shardwright.search.QueryVisitor;
import java.util.List;

/**
 * Matches the spans of one query that no span of another overlaps or comes close to.
 *
 * @param before how many positions in front of a span must be free too
 * @param after how many behind it
 */
public record SpanNotQuery(SpanQuery include, SpanQuery exclude, int before, int after)
    implements SpanQuery {
  /** Requires both queries to be of one field. */
  public SpanNotQuery {
    SpanClauses.checked(List.of(include, exclude), 2);
  }

  /** Creates a query that forbids only overlaps. */
  public SpanNotQuery(SpanQuery include, SpanQuery exclude) {
    this(include, exclude, 0, 0);
  }

  @Override
  public String field() {
    return include.field();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.opens(this)) {
      include.visit(visitor);
    }
  }

  @Override
  public String toString() {
    return SpanClauses.describe("not", List.of(include, exclude))
        + (before == 0 && after == 0 ? "" : "~" + before + "," + after);
  }
}
