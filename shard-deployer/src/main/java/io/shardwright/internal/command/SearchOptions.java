package io.shardwright.internal.command;

import io.shardwright.internal.cli.UsageException;
import io.shardwright.internal.search.SearchRequest;
import io.shardwright.internal.search.SyntaxName;
import io.shardwright.internal.util.Seconds;
import io.shardwright.queryparser.Operator;
import io.shardwright.search.IndexSearcher;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code search} that make a request. A picocli mixin. */
final class SearchOptions {
  @Option(
      names = "--field",
      split = ",",
      paramLabel = "F",
      order = 10,
      description =
          "Where a query names no field, search these, as in title^2,body. Default: all text fields.")
  private List<String> fields = new ArrayList<>();

  @Option(names = "-k", paramLabel = "N", order = 11, description = "Hits to show. Default: 10.")
  private int hits = 10;

  @Option(
      names = "--sort",
      paramLabel = "FIELD",
      order = 20,
      description = "Order the hits by fields, as in year:desc,author,_score.")
  private @Nullable String sort;

  @Option(
      names = "--after",
      paramLabel = "ID",
      order = 21,
      description = "Show the next page: the hits that follow the one with this id.")
  private @Nullable String after;

  @Option(
      names = "--similarity",
      paramLabel = "S",
      order = 22,
      description =
          "bm25 (the default), classic, dirichlet, jelinek-mercer or dfr, with parameters as in bm25:k1=0.9,b=0.4.")
  private String similarity = "bm25";

  @Option(
      names = "--boost-field",
      paramLabel = "F",
      order = 23,
      description = "Multiply each score by this numeric field.")
  private @Nullable String boostField;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "F",
      order = 30,
      description =
          "The stored fields to show. Default: *, which is all. _version_ adds the version.")
  private List<String> storedFields = new ArrayList<>();

  @Option(names = "--highlight", order = 31, description = "Show the passages that match.")
  private boolean highlight;

  @Option(names = "--explain", order = 32, description = "Show how each score adds up.")
  private boolean explain;

  @Option(
      names = "--count-by",
      split = ",",
      paramLabel = "F",
      order = 33,
      description = "Count all matches by the values of these fields.")
  private List<String> countFields = new ArrayList<>();

  @Option(
      names = "--count-limit",
      paramLabel = "N",
      order = 34,
      description = "Values to show for each such field. Default: 10.")
  private int countLimit = 10;

  @Option(
      names = "--count-range",
      paramLabel = "RANGE",
      order = 35,
      description = "Count the matches in a range, as in 'year:[2000 TO 2009]'. May be repeated.")
  private List<String> countRanges = new ArrayList<>();

  @Option(
      names = "--syntax",
      paramLabel = "NAME",
      order = 40,
      description = "classic (the default), surround, xml, or plain for text without any syntax.")
  private SyntaxName syntax = SyntaxName.CLASSIC;

  @Option(
      names = "--operator",
      paramLabel = "or|and",
      order = 41,
      description = "What joins clauses that have no operator. Default: or.")
  private Operator operator = Operator.OR;

  @Option(names = "--precedence", order = 42, description = "Let AND bind more tightly than OR.")
  private boolean precedence;

  @Option(
      names = "--literal-phrases",
      order = 43,
      description = "Look for no wildcards or fuzzy words between quotes.")
  private boolean literalPhrases;

  @Option(
      names = "--lenient",
      order = 44,
      description = "Let unknown fields and values of the wrong type match nothing.")
  private boolean lenient;

  @Option(
      names = "--max-clauses",
      paramLabel = "N",
      order = 50,
      description = "Refuse a query with more, for each default field. Default: 1024.")
  private int maxClauses = IndexSearcher.DEFAULT_MAX_CLAUSES;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 51,
      description = "Stop a query that takes longer, as in 0.5. Default: none.")
  private @Nullable String seconds;

  SearchRequest request() {
    if (hits < 0 || countLimit < 0) {
      throw new UsageException((hits < 0 ? "-k" : "--count-limit") + " must be 0 or more.");
    }
    String limit = seconds;
    return new SearchRequest(
        new SearchRequest.Parsing(
            syntax.syntax(literalPhrases), fields, operator, precedence, lenient, maxClauses),
        hits,
        sort,
        after,
        similarity,
        boostField,
        new SearchRequest.Details(
            storedFields, highlight, explain, countFields, countLimit, countRanges),
        limit == null ? null : UsageException.check(() -> Seconds.parse("--time-limit", limit)));
  }
}
