package io.shardwright.internal.search;

import io.shardwright.highlight.Highlighter;
import io.shardwright.queryparser.QueryParseException;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.queryparser.QueryProcessor;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.BooleanQuery;
import io.shardwright.search.FieldBoostQuery;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.IndexView;
import io.shardwright.search.NumericRangeQuery;
import io.shardwright.search.Query;
import io.shardwright.search.SearchLimitException;
import io.shardwright.search.Sort;
import io.shardwright.search.TermQuery;
import io.shardwright.search.count.Counts;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Similarity;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request, checked against an index. Safe for concurrent use. */
public final class ShardSearcher {
  private final SearchRequest request;
  private final SearchRequest.Details details;
  private final Schema schema;
  private final FieldSelection shown;
  private final QueryParser parser;
  private final Similarity similarity;
  private final int maxClauses;
  private final IndexSearcher searcher;
  private final @Nullable Sort sort;
  private final Map<String, NumericRangeQuery> ranges = new LinkedHashMap<>();

  /**
   * Prepares a request.
   *
   * @throws IllegalArgumentException if an option is malformed or does not fit the index
   */
  public ShardSearcher(IndexView index, SearchRequest request) {
    this.request = request;
    details = request.details();
    schema = index.schema();
    parser = parser(schema, request.parsing());
    // An index with hundreds of text fields must still take a query of a few words.
    long clauses =
        (long) request.parsing().maxClauses() * Math.max(1, parser.defaultFields().size());
    clauses += request.after() == null ? 0 : 1; // Finding that hit takes one more.
    maxClauses = (int) Math.min(clauses, Integer.MAX_VALUE);
    similarity = Similarity.parse(request.similarity());
    searcher = searcherOn(index);
    sort = request.sort() == null ? null : Sort.parse(request.sort());
    shown = new FieldSelection(schema, details.storedFields());
    details.countRanges().forEach(text -> ranges.put(text, range(text)));
  }

  private static QueryParser parser(Schema schema, SearchRequest.Parsing options) {
    QueryParser parser =
        new QueryParser(schema)
            .withSyntax(options.syntax())
            .withDefaultFields(options.fields().toArray(String[]::new))
            .withDefaultOperator(options.operator())
            .withLenient(options.lenient())
            .withMaxClauses(options.maxClauses());
    return options.precedence() ? parser.withProcessor(QueryProcessor.precedence()) : parser;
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

  /**
   * Runs a query.
   *
   * @throws QueryParseException if it is malformed
   * @throws SearchLimitException if it is too large or takes too long
   * @throws IllegalArgumentException if an option does not fit the index
   */
  public SearchResult answer(String text) throws IOException {
    long start = System.nanoTime();
    Query query = parse(text);
    try {
      return answer(text, query, () -> withTimeLeft(start));
    } catch (SearchLimitException e) {
      Duration limit = request.timeLimit();
      if (limit == null || e.limit() != SearchLimitException.Limit.TIME) {
        throw e;
      }
      // The searcher knew only the time that was left.
      throw new SearchLimitException(
          e.limit(),
          "The query did not finish within its time limit of " + limit.toMillis() + " ms");
    }
  }

  private IndexSearcher withTimeLeft(long start) {
    Duration limit = request.timeLimit();
    if (limit == null) {
      return searcher;
    }
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return searcher.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
  }

  private SearchResult answer(String text, Query query, Supplier<IndexSearcher> timed)
      throws IOException {
    Hit after = request.after() == null ? null : find(request.after(), query, timed.get());
    List<Hit> hits = page(after, query, request.k(), timed.get());
    long total = total(after, hits, query, timed.get());
    List<SearchResult.Entry> entries = entries(hits, query, timed);
    Map<String, List<ValueCount>> values = new LinkedHashMap<>();
    for (String field : details.countFields()) {
      values.put(field, Counts.byValue(timed.get(), query, field, details.countLimit()));
    }
    return new SearchResult(text, total, entries, values, countRanges(query, timed.get()));
  }

  /** Reads a query. This and the steps below are what a cluster runs shard by shard. */
  public Query parse(String text) {
    Query parsed = parser.parse(text);
    String boostField = request.boostField();
    return boostField == null ? parsed : new FieldBoostQuery(parsed, boostField);
  }

  /** Returns a searcher with the request's settings on any shards of the same schema. */
  public IndexSearcher searcherOn(IndexView shards) {
    return new IndexSearcher(shards).withSimilarity(similarity).withMaxClauses(maxClauses);
  }

  /** Returns the number of matches, which a first page that is not full tells by itself. */
  public long total(@Nullable Hit after, List<Hit> page, Query query, IndexSearcher timed)
      throws IOException {
    return after == null && page.size() < request.k() ? page.size() : timed.count(query);
  }

  /** Returns what some hits show. */
  public List<SearchResult.Entry> entries(
      List<Hit> hits, Query query, Supplier<IndexSearcher> timed) throws IOException {
    Highlighter highlighter = details.highlight() ? new Highlighter(schema, query) : null;
    List<SearchResult.Entry> entries = new ArrayList<>();
    for (Hit hit : hits) {
      IndexSearcher now = timed.get();
      Document document = now.document(hit);
      entries.add(
          new SearchResult.Entry(
              document.value(schema.idField()).orElse("").toString(),
              hit.score(),
              shown.apply(document, now.version(hit)),
              highlighter == null ? null : highlighter.snippets(document),
              details.explain() ? now.explain(query, hit) : null));
    }
    return entries;
  }

  /** Returns the first hits in the request's order. */
  public List<Hit> page(@Nullable Hit after, Query query, int k, IndexSearcher timed)
      throws IOException {
    return sort == null
        ? timed.searchAfter(after, query, k)
        : timed.searchAfter(after, query, k, sort);
  }

  /** Returns a document's place in the ranking. An id stays valid where a position would not. */
  public Hit find(String id, Query query, IndexSearcher timed) throws IOException {
    Query only =
        BooleanQuery.builder().must(query).filter(new TermQuery(schema.idField(), id)).build();
    List<Hit> hits = page(null, only, 2, timed);
    if (hits.size() != 1) {
      throw new IllegalArgumentException(
          "Cannot go on after '"
              + id
              + "': "
              + (hits.isEmpty() ? "no match of this query has" : "several documents have")
              + " that id. Give the id of the last hit of the page before.");
    }
    return hits.get(0);
  }

  /** Returns the matches in each of the request's ranges. */
  public Map<String, Long> countRanges(Query query, IndexSearcher timed) throws IOException {
    Map<String, Long> counts = new LinkedHashMap<>();
    if (!ranges.isEmpty()) {
      List<Long> found = Counts.byRange(timed, query, List.copyOf(ranges.values()));
      ranges.keySet().forEach(text -> counts.put(text, found.get(counts.size())));
    }
    return counts;
  }
}
