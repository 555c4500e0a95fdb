package io.shardwright.internal.search;

import io.shardwright.queryparser.Operator;
import io.shardwright.queryparser.Syntax;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a user asks for besides the query itself.
 *
 * @param k how many hits are wanted
 * @param sort as {@link io.shardwright.search.Sort#parse} reads it, or null for the best first
 * @param after the id of the last hit of the page before
 * @param similarity as {@link io.shardwright.search.scoring.Similarity#parse} reads it
 * @param boostField a numeric field that multiplies each score
 * @param timeLimit for all the work on one query
 */
public record SearchRequest(
    Parsing parsing,
    int k,
    @Nullable String sort,
    @Nullable String after,
    String similarity,
    @Nullable String boostField,
    Details details,
    @Nullable Duration timeLimit) {

  /**
   * How a query is read.
   *
   * @param fields the default fields, each with an optional boost; none for all text fields
   * @param maxClauses for each default field
   */
  public record Parsing(
      Syntax syntax,
      List<String> fields,
      Operator operator,
      boolean precedence,
      boolean lenient,
      int maxClauses) {}

  /**
   * What comes with the hits.
   *
   * @param storedFields the fields that a hit shows; none for all
   * @param countFields the fields whose most frequent values are counted
   * @param countLimit how many values of each
   * @param countRanges ranges to count the matches in, in the classic syntax
   */
  public record Details(
      List<String> storedFields,
      boolean highlight,
      boolean explain,
      List<String> countFields,
      int countLimit,
      List<String> countRanges) {}
}
