package io.shardwright.internal.cluster.fanout;

import io.shardwright.internal.search.SearchRequest;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.internal.serve.api.IndexSearchRequest;
import io.shardwright.search.Hit;
import io.shardwright.search.Sort;
import io.shardwright.search.count.ValueCount;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Joins the shards' rankings as one searcher over all their segments would have. */
final class Merge {
  /**
   * A hit among all shards'.
   *
   * @param place its place in its shard's ranking
   */
  record Winner(int shard, int place, Hit hit) {}

  private Merge() {}

  /** Returns the first hits. Ties go to the earlier shard, and within it stay as they are. */
  static List<Winner> winners(SortedMap<Integer, Ranking> rankings, Sort sort, int k) {
    List<Winner> all = new ArrayList<>();
    rankings.forEach(
        (shard, ranking) -> {
          for (int place = 0; place < ranking.hits().size(); place++) {
            all.add(new Winner(shard, place, ranking.hits().get(place)));
          }
        });
    all.sort((a, b) -> compare(sort, a.hit(), b.hit()));
    return all.subList(0, Math.min(k, all.size()));
  }

  static SearchResult result(
      IndexSearchRequest call, Collection<Ranking> rankings, List<SearchResult.Entry> hits) {
    SearchRequest.Details details = call.request().details();
    Map<String, List<ValueCount>> values = new LinkedHashMap<>();
    details
        .countFields()
        .forEach(field -> values.put(field, topValues(rankings, field, details.countLimit())));
    Map<String, Long> ranges = new LinkedHashMap<>();
    rankings.forEach(
        ranking ->
            ranking.ranges().forEach((range, count) -> ranges.merge(range, count, Long::sum)));
    return new SearchResult(
        call.query(), rankings.stream().mapToLong(Ranking::total).sum(), hits, values, ranges);
  }

  private static List<ValueCount> topValues(Collection<Ranking> rankings, String field, int limit) {
    Map<Object, Long> sums = new TreeMap<>(ValueJson::compare);
    for (Ranking ranking : rankings) {
      ranking
          .values()
          .getOrDefault(field, List.of())
          .forEach(it -> sums.merge(it.value(), it.count(), Long::sum));
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(limit)
        .map(sum -> new ValueCount(sum.getKey(), sum.getValue()))
        .toList();
  }

  private static int compare(Sort sort, Hit a, Hit b) {
    for (int i = 0; i < sort.keys().size(); i++) {
      Sort.Key key = sort.keys().get(i);
      int direction = key.descending() ? -1 : 1;
      int order;
      if (key.field() == null) {
        order = direction * Float.compare(a.score(), b.score());
      } else {
        Optional<Object> left = a.sortValues().get(i);
        Optional<Object> right = b.sortValues().get(i);
        order =
            left.isPresent() && right.isPresent()
                ? direction * ValueJson.compare(left.get(), right.get())
                : Boolean.compare(left.isEmpty(), right.isEmpty()) * (key.missingFirst() ? -1 : 1);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
