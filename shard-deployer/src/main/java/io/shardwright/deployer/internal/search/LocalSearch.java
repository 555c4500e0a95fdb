package io.shardwright.deployer.internal.search;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.search.SearchPipeline.ShardHit;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.queryparser.QueryParseException;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.IndexView;
import io.shardwright.search.Query;
import io.shardwright.search.SearchLimitException;
import io.shardwright.search.count.Counts;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Searches an index whose shards are all in this process. To the pipeline they are one shard: one
 * searcher has the statistics of them all, and carries its score threshold from one to the next.
 * Thread-safe.
 */
public final class LocalSearch {
  private final SearchRequest request;
  private final ShardSearcher phases;
  private final IndexSearcher searcher;
  private final @Nullable Duration timeLimit;

  /**
   * Prepares a request for any number of queries.
   *
   * @throws IllegalArgumentException if an option is malformed or does not fit the index
   */
  public LocalSearch(IndexView index, SearchRequest request) {
    this.request = request;
    phases = new ShardSearcher(index.schema(), request);
    searcher = phases.searcherOn(index);
    timeLimit = request.find(SearchOption.TIME_LIMIT).orElse(null);
  }

  /**
   * Runs a query.
   *
   * @throws QueryParseException if it is malformed
   * @throws SearchLimitException if it is too large or takes too long
   * @throws IllegalArgumentException if an option does not fit the index
   */
  public SearchResult run(String query) throws IOException {
    try {
      return SearchPipeline.run(query, request, new WholeIndex(query));
    } catch (SearchLimitException e) {
      if (timeLimit == null || e.limit() != SearchLimitException.Limit.TIME) {
        throw e;
      }
      // The searcher knew only the time that was left.
      throw new SearchLimitException(
          e.limit(),
          "The query did not finish within its time limit of " + timeLimit.toMillis() + " ms");
    }
  }

  private final class WholeIndex implements SearchPipeline.Shards {
    private final @Nullable Deadline deadline =
        timeLimit == null ? null : Deadline.after(timeLimit);
    private final Query query;

    WholeIndex(String text) {
      query = phases.parse(text);
    }

    @Override
    public void collectStatistics() {}

    @Override
    public ShardHit locate(String id) throws IOException {
      return new ShardHit(0, 0, phases.locate(query, id, searcher()));
    }

    @Override
    public SortedMap<Integer, ShardSearchResult> rank(@Nullable ShardHit after) throws IOException {
      ShardSearchResult result =
          phases.rank(
              query,
              after == null ? null : after.hit(),
              false,
              field ->
                  Counts.byValue(searcher(), query, field, request.get(SearchOption.COUNT_LIMIT)),
              this::searcher);
      return new TreeMap<>(Map.of(0, result));
    }

    @Override
    public Map<Integer, List<SearchResult.FetchedHit>> fetch(Map<Integer, List<Hit>> hits)
        throws IOException {
      return Map.of(0, phases.fetch(query, requireNonNull(hits.get(0)), this::searcher));
    }

    @Override
    public List<String> missing() {
      return List.of();
    }

    private IndexSearcher searcher() {
      return deadline == null ? searcher : searcher.withTimeLimit(deadline.left());
    }
  }
}
