package io.shardwright.search.multiterm;

import io.shardwright.internal.search.automaton.RegexpParser;

/**
 * Matches the terms that fit a regular expression as a whole. The syntax is Lucene's: {@code . | ?
 * * + {n,m} ( ) [a-z] [^a-z] "text" \d \s \w}, with {@code &} for intersection, {@code ~} for
 * complement, {@code #} for no text, <code>&#64;</code> for any text, and {@code <1-99>} for
 * numbers.
 */
public record RegexpQuery(String field, String expression) implements MultiTermQuery {
  /**
   * Checks the expression.
   *
   * @throws java.util.regex.PatternSyntaxException if it is malformed
   */
  public RegexpQuery {
    RegexpParser.parse(expression);
  }

  @Override
  public String toString() {
    return field + ":/" + expression + "/";
  }
}
