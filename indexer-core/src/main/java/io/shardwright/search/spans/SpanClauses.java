package io.shardwright.search.spans;

import java.util.List;

/** What the queries with several clauses have in common. */
final class SpanClauses {
  private SpanClauses() {}

  /** Returns a copy, having checked that there are enough clauses and that they share a field. */
  static List<SpanQuery> checked(List<SpanQuery> clauses, int least) {
    if (clauses.size() < least) {
      throw new IllegalArgumentException("This span query needs " + least + " or more clauses");
    }
    List<String> fields = clauses.stream().map(SpanQuery::field).distinct().toList();
    if (fields.size() > 1) {
      throw new IllegalArgumentException(
          "A span cannot reach from the field '" + fields.get(0) + "' to '" + fields.get(1) + "'");
    }
    return List.copyOf(clauses);
  }

  static String describe(String operator, List<SpanQuery> clauses) {
    StringBuilder text = new StringBuilder(operator).append('(');
    for (int i = 0; i < clauses.size(); i++) {
      text.append(i == 0 ? "" : ", ").append(clauses.get(i));
    }
    return text.append(')').toString();
  }
}
