package io.shardwright.deployer.internal.search;

import io.shardwright.highlight.Highlighter;
import io.shardwright.queryparser.QueryParseException;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.queryparser.QueryProcessor;
import io.shardwright.queryparser.Syntax;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.BooleanQuery;
import io.shardwright.search.FieldBoostQuery;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.IndexView;
import io.shardwright.search.NumericRangeQuery;
import io.shardwright.search.Query;
import io.shardwright.search.Sort;
import io.shardwright.search.TermQuery;
import io.shardwright.search.count.Counts;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Similarity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the phases of a search on one shard, by a request that has been checked against the schema.
 * A phase asks for a new searcher at each step, which then has the time that is left. Thread-safe.
 */
public final class ShardSearcher {
  /** Counts the matches by the values of a field. */
  public interface FieldCounter {
    List<ValueCount> count(String field) throws IOException;
  }

  private final SearchRequest request;
  private final Schema schema;
  private final FieldSelection shown;
  private final QueryParser parser;
  private final Similarity similarity;
  private final int maxClauses;
  private final @Nullable Sort sort;
  private final Map<String, NumericRangeQuery> ranges = new LinkedHashMap<>();

  /**
   * Checks a request.
   *
   * @throws IllegalArgumentException if an option is malformed or does not fit the schema
   */
  public ShardSearcher(Schema schema, SearchRequest request) {
    this.request = request;
    this.schema = schema;
    parser = parser(schema, request);
    // An index with hundreds of text fields must still take a query of a few words.
    long clauses =
        (long) request.get(SearchOption.MAX_CLAUSES) * Math.max(1, parser.defaultFields().size());
    clauses +=
        request.find(SearchOption.AFTER).isEmpty() ? 0 : 1; // Finding that hit takes one more.
    maxClauses = (int) Math.min(clauses, Integer.MAX_VALUE);
    similarity = Similarity.parse(request.get(SearchOption.SIMILARITY));
    sort = request.sort().orElse(null);
    shown = new FieldSelection(schema, request.get(SearchOption.SHOW));
    request.get(SearchOption.COUNT_RANGE).forEach(text -> ranges.put(text, range(text)));
  }

  /** Reads a query. */
  public Query parse(String text) {
    Query parsed = parser.parse(text);
    String boostField = request.find(SearchOption.BOOST_FIELD).orElse(null);
    return boostField == null ? parsed : new FieldBoostQuery(parsed, boostField);
  }

  /** Returns a searcher with the request's settings. */
  public IndexSearcher searcherOn(IndexView shard) {
    return new IndexSearcher(shard).withSimilarity(similarity).withMaxClauses(maxClauses);
  }

  /** Returns a document's place in the ranking. An id stays valid where a position would not. */
  public Hit locate(Query query, String id, IndexSearcher searcher) throws IOException {
    Query only =
        BooleanQuery.builder().must(query).filter(new TermQuery(schema.idField(), id)).build();
    List<Hit> hits = topHits(only, null, 2, searcher);
    if (hits.size() != 1) {
      throw new IllegalArgumentException(
          "Cannot go on after '%s': %s that id. Give the id of the last hit of the page before."
              .formatted(
                  id, hits.isEmpty() ? "no match of this query has" : "several documents have"));
    }
    return hits.get(0);
  }

  /**
   * Returns the top hits that follow a hit, the number of matches and the counts.
   *
   * @param inline whether to {@link #fetch} all the hits too
   */
  public ShardSearchResult rank(
      Query query,
      @Nullable Hit after,
      boolean inline,
      FieldCounter counter,
      Supplier<IndexSearcher> searchers)
      throws IOException {
    int k = request.get(SearchOption.K);
    List<Hit> hits = topHits(query, after, k, searchers.get());
    long total = after == null && hits.size() < k ? hits.size() : searchers.get().count(query);
    Map<String, List<ValueCount>> values = new LinkedHashMap<>();
    for (String field : request.get(SearchOption.COUNT_BY)) {
      values.put(field, counter.count(field));
    }
    Map<String, Long> inRanges = new LinkedHashMap<>();
    if (!ranges.isEmpty()) {
      List<Long> counts = Counts.byRange(searchers.get(), query, List.copyOf(ranges.values()));
      ranges.keySet().forEach(text -> inRanges.put(text, counts.get(inRanges.size())));
    }
    return new ShardSearchResult(
        total, hits, inline ? fetch(query, hits, searchers) : List.of(), values, inRanges);
  }

  /** Returns what some hits show. */
  public List<SearchResult.FetchedHit> fetch(
      Query query, List<Hit> hits, Supplier<IndexSearcher> searchers) throws IOException {
    Highlighter highlighter =
        request.get(SearchOption.HIGHLIGHT) ? new Highlighter(schema, query) : null;
    boolean explain = request.get(SearchOption.EXPLAIN);
    List<SearchResult.FetchedHit> entries = new ArrayList<>();
    for (Hit hit : hits) {
      IndexSearcher searcher = searchers.get();
      Document document = searcher.document(hit);
      entries.add(
          new SearchResult.FetchedHit(
              document.value(schema.idField()).orElse("").toString(),
              hit.score(),
              shown.apply(document, searcher.version(hit)),
              highlighter == null ? null : highlighter.snippets(document),
              explain ? searcher.explain(query, hit) : null));
    }
    return entries;
  }

  private List<Hit> topHits(Query query, @Nullable Hit after, int k, IndexSearcher searcher)
      throws IOException {
    return sort == null
        ? searcher.searchAfter(after, query, k)
        : searcher.searchAfter(after, query, k, sort);
  }

  private static QueryParser parser(Schema schema, SearchRequest request) {
    Syntax syntax =
        switch (request.get(SearchOption.SYNTAX)) {
          case CLASSIC ->
              request.get(SearchOption.LITERAL_PHRASES)
                  ? Syntax.classicWithLiteralPhrases()
                  : Syntax.classic();
          case SURROUND -> Syntax.surround();
          case XML -> Syntax.xml();
          case PLAIN -> Syntax.plain();
        };
    QueryParser parser =
        new QueryParser(schema)
            .withSyntax(syntax)
            .withDefaultFields(request.get(SearchOption.FIELD).toArray(String[]::new))
            .withDefaultOperator(request.get(SearchOption.OPERATOR))
            .withLenient(request.get(SearchOption.LENIENT))
            .withMaxClauses(request.get(SearchOption.MAX_CLAUSES));
    return request.get(SearchOption.PRECEDENCE)
        ? parser.withProcessor(QueryProcessor.precedence())
        : parser;
  }

  private NumericRangeQuery range(String text) {
    String problem = "write a range of numbers or dates, as in year:[2000 TO 2009]";
    try {
      if (new QueryParser(schema).parse(text) instanceof NumericRangeQuery range) {
        return range;
      }
    } catch (QueryParseException e) {
      problem = e.reason();
    }
    throw new IllegalArgumentException("Cannot count by '" + text + "': " + problem);
  }
}
