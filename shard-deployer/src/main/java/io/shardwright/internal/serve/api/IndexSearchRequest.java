package io.shardwright.internal.serve.api;

import io.shardwright.internal.cli.Units;
import io.shardwright.internal.http.HttpError;
import io.shardwright.internal.http.Parameters;
import io.shardwright.internal.search.SearchRequest;
import io.shardwright.internal.search.SyntaxName;
import io.shardwright.internal.util.Seconds;
import io.shardwright.queryparser.Operator;
import io.shardwright.search.IndexSearcher;
import java.time.Duration;
import java.util.List;

/**
 * A search as a client asked for it.
 *
 * @param request its time limit is what was left when the call was made
 * @param partial whether an answer without some shards is better than none
 * @param parameters all of the above as it came, from which another node can parse the same call
 */
public record IndexSearchRequest(
    IndexTarget target,
    String query,
    SearchRequest request,
    boolean partial,
    Parameters parameters) {
  static final List<String> NAMES =
      List.of(
          "q",
          "field",
          "k",
          "sort",
          "after",
          "version",
          "similarity",
          "boostField",
          "show",
          "highlight",
          "explain",
          "countBy",
          "countLimit",
          "countRange",
          "syntax",
          "operator",
          "precedence",
          "literalPhrases",
          "lenient",
          "timeLimit",
          "partial");

  /** Each item of a list is work that no clause limit counts. */
  private static final int MAX_ITEMS = 256;

  /**
   * Reads and checks the parameters. None of them names an analyzer or a class.
   *
   * @param waited how much of the time limit has passed
   */
  public static IndexSearchRequest parse(
      String index, Parameters given, QueryLimits limits, Duration waited) {
    given.allowOnly(NAMES);
    IndexTarget target = IndexTarget.of(index, given);
    String after = given.find("after").orElse(null);
    if (after != null && target.version().isEmpty()) {
      throw HttpError.badRequest(
          "'after' needs 'version', so that all pages come from one version. Copy it from the"
              + " Index-Version header of the page before.");
    }
    SearchRequest request =
        new SearchRequest(
            new SearchRequest.Parsing(
                given.choice("syntax", SyntaxName.CLASSIC).syntax(given.flag("literalPhrases")),
                bounded("field", given.list("field")),
                given.choice("operator", Operator.OR),
                given.flag("precedence"),
                given.flag("lenient"),
                IndexSearcher.DEFAULT_MAX_CLAUSES),
            (int) given.number("k", 10, limits.hits()),
            given.list("sort").isEmpty()
                ? null
                : String.join(",", bounded("sort", given.list("sort"))),
            after,
            given.find("similarity").orElse("bm25"),
            given.find("boostField").orElse(null),
            new SearchRequest.Details(
                bounded("show", given.list("show")),
                given.flag("highlight"),
                given.flag("explain"),
                bounded("countBy", given.list("countBy")),
                (int) given.number("countLimit", 10, limits.hits()),
                bounded("countRange", given.all("countRange"))),
            timeLeft(timeLimit(given, limits), waited));
    return new IndexSearchRequest(
        target, given.required("q"), request, given.flag("partial"), given);
  }

  private static List<String> bounded(String name, List<String> items) {
    if (items.size() > MAX_ITEMS) {
      throw HttpError.badRequest("'" + name + "' takes at most " + MAX_ITEMS + " items.");
    }
    return items;
  }

  static Duration timeLimit(Parameters given, QueryLimits limits) {
    Duration asked =
        given
            .find("timeLimit")
            .map(text -> Seconds.parse("'timeLimit'", text))
            .orElse(limits.time());
    if (asked.compareTo(limits.time()) > 0) {
      throw HttpError.badRequest(
          "'timeLimit' is above this node's limit of " + Units.duration(limits.time()) + ".");
    }
    return asked;
  }

  /** Whole milliseconds are deducted, so that a message names the limit as the user knows it. */
  static Duration timeLeft(Duration limit, Duration waited) {
    if (waited.compareTo(limit) >= 0) {
      throw new HttpError(
          503,
          "time_limit",
          "The query's time limit of " + limit.toMillis() + " ms passed before it could start.");
    }
    return limit.minusMillis(waited.toMillis());
  }
}
