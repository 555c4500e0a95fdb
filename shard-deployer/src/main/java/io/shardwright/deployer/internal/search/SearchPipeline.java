package io.shardwright.deployer.internal.search;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.search.values.ColumnField;
import io.shardwright.search.Hit;
import io.shardwright.search.Sort;
import io.shardwright.search.count.ValueCount;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Takes a search through its phases, and merges the shards' results, wherever the shards are. */
public final class SearchPipeline {
  /**
   * The shards of one search, by number. Each method has a {@link ShardSearcher} run one phase. If
   * a partial result will do, a shard that fails is left out of what a method returns.
   */
  public interface Shards {
    /** Makes all shards score by the statistics of the whole index. */
    void collectStatistics() throws IOException;

    /** Finds the hit with an id. */
    ShardHit locate(String id) throws IOException;

    /** Returns each shard's top hits that follow a hit, its total and its counts. */
    SortedMap<Integer, ShardSearchResult> rank(@Nullable ShardHit after) throws IOException;

    /** Returns what some hits of some shards show. */
    Map<Integer, List<SearchResult.FetchedHit>> fetch(Map<Integer, List<Hit>> hits)
        throws IOException;

    /** Returns the names of the shards that have failed. */
    List<String> missing();
  }

  /**
   * A hit among those of all shards.
   *
   * @param rank its place among the hits of its shard
   */
  public record ShardHit(int shard, int rank, Hit hit) {}

  private SearchPipeline() {}

  /** Returns the result that one index with the documents of all shards would give. */
  public static SearchResult run(String query, SearchRequest request, Shards shards)
      throws IOException {
    Sort sort = request.sort().orElseGet(() -> Sort.by(Sort.Key.score()));
    shards.collectStatistics();
    String after = request.find(SearchOption.AFTER).orElse(null);
    SortedMap<Integer, ShardSearchResult> results =
        new TreeMap<>(shards.rank(after == null ? null : shards.locate(after)));

    // The top hits of a shard are always its first ones, so its entries form a prefix.
    Map<Integer, List<SearchResult.FetchedHit>> entries = new HashMap<>();
    results.forEach((shard, result) -> entries.put(shard, new ArrayList<>(result.entries())));
    while (true) {
      List<SearchResult.FetchedHit> page = new ArrayList<>();
      Map<Integer, List<Hit>> unfetched = new HashMap<>();
      for (ShardHit top : mergeHits(results, sort, request.get(SearchOption.K))) {
        List<SearchResult.FetchedHit> known = requireNonNull(entries.get(top.shard()));
        if (top.rank() < known.size()) {
          page.add(known.get(top.rank()));
        } else {
          unfetched.computeIfAbsent(top.shard(), shard -> new ArrayList<>()).add(top.hit());
        }
      }
      if (unfetched.isEmpty()) {
        return new SearchResult(
            query,
            results.values().stream().mapToLong(ShardSearchResult::total).sum(),
            shards.missing(),
            page,
            mergeValues(results.values(), request),
            mergeRanges(results.values()));
      }
      Map<Integer, List<SearchResult.FetchedHit>> fetched = shards.fetch(unfetched);
      fetched.forEach((shard, more) -> requireNonNull(entries.get(shard)).addAll(more));
      // A shard that fails now leaves the result, and the hits of others move up.
      results
          .keySet()
          .removeIf(shard -> unfetched.containsKey(shard) && !fetched.containsKey(shard));
    }
  }

  /** Returns the first hits. Ties go to the earlier shard, and within it stay as they are. */
  private static List<ShardHit> mergeHits(
      SortedMap<Integer, ShardSearchResult> results, Sort sort, int k) {
    List<ShardHit> all = new ArrayList<>();
    results.forEach(
        (shard, result) -> {
          for (int rank = 0; rank < result.hits().size(); rank++) {
            all.add(new ShardHit(shard, rank, result.hits().get(rank)));
          }
        });
    all.sort((a, b) -> sort.compare(a.hit(), b.hit()));
    return all.subList(0, Math.min(k, all.size()));
  }

  private static Map<String, List<ValueCount>> mergeValues(
      Collection<ShardSearchResult> results, SearchRequest request) {
    Map<String, List<ValueCount>> values = new LinkedHashMap<>();
    for (String field : request.get(SearchOption.COUNT_BY)) {
      Map<Object, Long> sums = new TreeMap<>(ColumnField::compare);
      for (ShardSearchResult result : results) {
        for (ValueCount value : result.values().getOrDefault(field, List.of())) {
          sums.merge(value.value(), value.count(), Long::sum);
        }
      }
      values.put(
          field,
          sums.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .limit(request.get(SearchOption.COUNT_LIMIT))
              .map(sum -> new ValueCount(sum.getKey(), sum.getValue()))
              .toList());
    }
    return values;
  }

  private static Map<String, Long> mergeRanges(Collection<ShardSearchResult> results) {
    Map<String, Long> ranges = new LinkedHashMap<>();
    for (ShardSearchResult result : results) {
      result.ranges().forEach((range, count) -> ranges.merge(range, count, Long::sum));
    }
    return ranges;
  }
}
