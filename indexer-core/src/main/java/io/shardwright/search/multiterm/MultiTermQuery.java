package io.shardwright.search.multiterm;

import io.shardwright.search.Query;
import io.shardwright.search.QueryVisitor;
import io.shardwright.search.SearchContext;
import io.shardwright.search.Term;
import io.shardwright.search.Weight;
import java.io.IOException;
import java.util.List;

/** A query that stands for those terms of one field that fit a description. */
public sealed interface MultiTermQuery extends Query
    permits TermRangeQuery, PrefixQuery, WildcardQuery, RegexpQuery, FuzzyQuery {
  /** Returns the field that is searched. */
  String field();

  /**
   * Returns the terms that this query stands for in all of a search's segments, in dictionary
   * order. Each counts as a clause.
   */
  default List<Term> expand(SearchContext context) throws IOException {
    return TermExpansion.of(this, context).terms();
  }

  @Override
  default Weight weight(SearchContext context, float boost) throws IOException {
    return TermExpansion.of(this, context).constantScore(boost);
  }

  @Override
  default void visit(QueryVisitor visitor) {
    visitor.pattern(field(), TermSets.of(this, () -> {})::contains);
  }
}
