package io.shardwright.queryparser;

import io.shardwright.search.BooleanQuery;
import io.shardwright.search.BooleanQuery.Clause;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each clause occurs, by the classic rules, which have no precedence. AND makes both
 * its neighbours required. OR makes both optional if the default operator is AND, and otherwise
 * does nothing. A prohibited clause stays prohibited. A clause without terms is ignored.
 */
final class ClauseList {
  private final Operator defaultOperator;
  private final List<Clause> clauses = new ArrayList<>();

  ClauseList(Operator defaultOperator) {
    this.defaultOperator = defaultOperator;
  }

  /** Returns some queries as one, or null if there are none. */
  static @Nullable Query join(List<Query> queries, Operator operator) {
    ClauseList list = new ClauseList(operator);
    queries.forEach(query -> list.add(query, null, null));
    return list.toQuery(0);
  }

  void add(@Nullable Query query, @Nullable Occur mark, @Nullable Operator operator) {
    Occur imposed =
        operator == null || (operator == Operator.OR && defaultOperator == Operator.OR)
            ? null
            : operator.occur();
    int last = clauses.size() - 1;
    if (imposed != null && last >= 0 && clauses.get(last).occur() != Occur.MUST_NOT) {
      clauses.set(last, new Clause(clauses.get(last).query(), imposed));
    }
    if (query != null) {
      Occur own = mark == null ? defaultOperator.occur() : mark;
      clauses.add(new Clause(query, imposed == null || own == Occur.MUST_NOT ? own : imposed));
    }
  }

  @Nullable Query toQuery(int minimumShouldMatch) {
    if (clauses.isEmpty()) {
      return null;
    }
    Clause first = clauses.get(0);
    boolean scores = first.occur() == Occur.MUST || first.occur() == Occur.SHOULD;
    return clauses.size() == 1 && scores && minimumShouldMatch == 0
        ? first.query()
        : new BooleanQuery(clauses, minimumShouldMatch);
  }
}
