package io.shardwright.deployer.internal.cluster.fanout;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.cluster.peer.ShardRequest;
import io.shardwright.deployer.internal.cluster.peer.ShardResponses;
import io.shardwright.deployer.internal.cluster.peer.ShardRouter;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.search.SearchOption;
import io.shardwright.deployer.internal.search.SearchPipeline;
import io.shardwright.deployer.internal.search.SearchPipeline.ShardHit;
import io.shardwright.deployer.internal.search.SearchRequest;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.search.ShardSearchResult;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.search.Hit;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs the phases of one search by sending requests to the nodes that hold the shards. */
final class DistributedSearch implements SearchPipeline.Shards {
  /**
   * Up to this many hits in all, fetching every one of them is quicker than one more round trip.
   */
  private static final int MAX_INLINE_HITS = 64;

  private final ShardRouter router;
  private final Placement version;
  private final IndexSearchRequest search;
  private final SearchRequest options;
  private final Deadline deadline;

  /** The shards that have not failed. */
  private final SortedSet<Integer> shards;

  private GlobalStatistics statistics = new GlobalStatistics();

  DistributedSearch(ShardRouter router, IndexSearchRequest search) {
    this.router = router;
    this.search = search;
    version = router.version();
    options = search.options();
    deadline = Deadline.after(options.find(SearchOption.TIME_LIMIT).orElseThrow());
    shards = new TreeSet<>(version.numbers());
  }

  /**
   * Once no shard finds a new term, all expand the query alike, and have counted the same terms.
   */
  @Override
  public void collectStatistics() throws IOException {
    GlobalStatistics known;
    do {
      known = statistics.withoutCounts();
      statistics = known.withoutCounts();
      send(
              new ShardRequest<>(
                  ShardOperations.STATISTICS,
                  requiredCapabilities(),
                  common(),
                  GlobalStatistics::decode),
              shards)
          .values()
          .forEach(statistics::add);
    } while (!statistics.hasVocabularyOf(known));
  }

  @Override
  public ShardHit locate(String id) throws IOException {
    int shard = version.shardOf(id);
    ShardResponses<Hit> found =
        router.send(
            new ShardRequest<>(
                ShardOperations.LOCATE, requiredCapabilities(), common(), HitJson::hit),
            List.of(shard),
            deadline);
    if (found.results().isEmpty()) {
      throw found.toError(version, " It holds the hit to go on after.");
    }
    return new ShardHit(shard, 0, requireNonNull(found.results().get(shard)));
  }

  @Override
  public SortedMap<Integer, ShardSearchResult> rank(@Nullable ShardHit after) throws IOException {
    Set<Capability> requiredCapabilities = requiredCapabilities();
    if (!options.get(SearchOption.COUNT_BY).isEmpty()
        || !options.get(SearchOption.COUNT_RANGE).isEmpty()) {
      requiredCapabilities.add(Capability.COUNTS);
    }
    Map<String, Object> common = common();
    boolean plain = !options.get(SearchOption.HIGHLIGHT) && !options.get(SearchOption.EXPLAIN);
    common.put(
        "inline", plain && (long) options.get(SearchOption.K) * shards.size() <= MAX_INLINE_HITS);
    return send(
        new ShardRequest<>(
            ShardOperations.RANK,
            requiredCapabilities,
            common,
            shard ->
                after == null
                    ? Map.of()
                    : Map.of("after", HitJson.encode(relativeTo(shard, after))),
            HitJson::shardResult),
        shards);
  }

  @Override
  public Map<Integer, List<SearchResult.FetchedHit>> fetch(Map<Integer, List<Hit>> hits)
      throws IOException {
    Set<Capability> requiredCapabilities = requiredCapabilities();
    if (options.get(SearchOption.HIGHLIGHT)) {
      requiredCapabilities.add(Capability.HIGHLIGHT);
    }
    if (options.get(SearchOption.EXPLAIN)) {
      requiredCapabilities.add(Capability.EXPLAIN);
    }
    return send(
        new ShardRequest<>(
            ShardOperations.FETCH,
            requiredCapabilities,
            common(),
            shard -> Map.of("hits", withoutSortValues(requireNonNull(hits.get(shard)))),
            json -> json.asList(HitJson::entry)),
        hits.keySet());
  }

  @Override
  public List<String> missing() {
    return version.numbers().stream()
        .filter(shard -> !shards.contains(shard))
        .map(shard -> version.shards().get(shard).name())
        .toList();
  }

  /** To another shard, the hit lies before all of its own documents, or after them all. */
  private static Hit relativeTo(int shard, ShardHit after) {
    Hit hit = after.hit();
    int segment =
        shard == after.shard() ? hit.segment() : shard > after.shard() ? -1 : Integer.MAX_VALUE;
    return new Hit(segment, hit.doc(), hit.score(), hit.sortValues());
  }

  private static List<Map<String, Object>> withoutSortValues(List<Hit> hits) {
    return hits.stream()
        .map(hit -> HitJson.encode(new Hit(hit.segment(), hit.doc(), hit.score())))
        .toList();
  }

  /** A partial result needs time for its later phases, so no phase waits until the deadline. */
  private <T> SortedMap<Integer, T> send(ShardRequest<T> request, Collection<Integer> targets)
      throws IOException {
    ShardResponses<T> responses =
        router.send(request, targets, search.partial() ? deadline.share(0.5) : deadline);
    shards.removeAll(responses.failures().keySet());
    if (!responses.failures().isEmpty() && (!search.partial() || shards.isEmpty())) {
      throw responses.toError(
          version,
          search.partial() ? "" : " For an answer from the other shards, add partial=true.");
    }
    return responses.results();
  }

  private Set<Capability> requiredCapabilities() {
    return statistics.hasVocabulary()
        ? EnumSet.of(Capability.SEARCH, Capability.VOCABULARY)
        : EnumSet.of(Capability.SEARCH);
  }

  private Map<String, Object> common() {
    Map<String, List<String>> parameters = new LinkedHashMap<>(search.parameters().values());
    parameters.remove(SearchOption.TIME_LIMIT.name);
    // The default depends on a node's limit, and a shard that gave too few hits would lose some.
    parameters.put(SearchOption.K.name, List.of(options.get(SearchOption.K).toString()));
    return new HashMap<>(Map.of("parameters", parameters, "statistics", statistics.encode()));
  }
}
