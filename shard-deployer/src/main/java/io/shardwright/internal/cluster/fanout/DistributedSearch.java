package io.shardwright.internal.cluster.fanout;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.cluster.peer.Capability;
import io.shardwright.internal.cluster.peer.ShardRequest;
import io.shardwright.internal.cluster.peer.ShardResponses;
import io.shardwright.internal.cluster.peer.ShardRouter;
import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.search.SearchRequest;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.internal.serve.api.IndexSearchRequest;
import io.shardwright.internal.serve.api.Versioned;
import io.shardwright.internal.util.Deadline;
import io.shardwright.routing.Routing;
import io.shardwright.search.Hit;
import io.shardwright.search.Sort;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The asking side of one search. */
final class DistributedSearch {
  /** Up to this many hits in all, reading the losers' fields is quicker than one more round. */
  private static final int MOST_INLINE = 64;

  private final ShardRouter scatter;
  private final Placement version;
  private final IndexSearchRequest call;
  private final SearchRequest request;
  private final Deadline deadline;
  private final SortedSet<Integer> shards;
  private GlobalStatistics tally = new GlobalStatistics();

  DistributedSearch(ShardRouter scatter, IndexSearchRequest call) {
    this.scatter = scatter;
    this.call = call;
    version = scatter.version();
    request = call.request();
    deadline = Deadline.after(requireNonNull(request.timeLimit()));
    shards = new TreeSet<>(version.numbers());
  }

  Versioned<SearchResult> run() throws IOException {
    Sort sort = request.sort() == null ? Sort.by(Sort.Key.score()) : Sort.parse(request.sort());
    gatherStatistics();
    SortedMap<Integer, Ranking> rankings =
        rank(request.after() == null ? null : locate(request.after()));
    Map<List<Integer>, SearchResult.Entry> entries = new HashMap<>();
    rankings.forEach((shard, ranking) -> note(entries, shard, 0, ranking.entries()));
    // A shard that is lost now leaves the result, and others' hits move up.
    List<Merge.Winner> winners;
    do {
      rankings.keySet().retainAll(shards);
      winners = Merge.winners(rankings, sort, request.k());
    } while (!fetch(winners, entries));
    List<SearchResult.Entry> hits =
        winners.stream().map(winner -> requireNonNull(entries.get(keyOf(winner)))).toList();
    return new Versioned<>(
        Merge.result(call, rankings.values(), hits),
        version.key().number(),
        version.numbers().stream()
            .filter(shard -> !shards.contains(shard))
            .map(shard -> version.shards().get(shard).name())
            .toList());
  }

  /**
   * Once no shard finds a new term, all expand the query alike, and have counted the same terms.
   */
  private void gatherStatistics() throws IOException {
    GlobalStatistics known;
    do {
      known = tally.withoutCounts();
      tally = known.withoutCounts();
      ask(
              new ShardRequest<>(
                  ShardOperations.STATISTICS, needs(), common(), GlobalStatistics::decode),
              shards)
          .values()
          .forEach(tally::add);
    } while (!tally.hasVocabularyOf(known));
  }

  private Merge.Winner locate(String id) throws IOException {
    int shard = Routing.compositeId(version.shards().size()).shardOf(id);
    ShardResponses<Hit> found =
        scatter.ask(
            new ShardRequest<>(ShardOperations.LOCATE, needs(), common(), HitJson::hit),
            List.of(shard),
            deadline);
    if (found.answers().isEmpty()) {
      throw found.refusal(version, " It holds the hit to go on after.");
    }
    return new Merge.Winner(shard, 0, requireNonNull(found.answers().get(shard)));
  }

  private SortedMap<Integer, Ranking> rank(Merge.@Nullable Winner after) throws IOException {
    SearchRequest.Details details = request.details();
    Set<Capability> needs = needs();
    if (!details.countFields().isEmpty() || !details.countRanges().isEmpty()) {
      needs.add(Capability.COUNTS);
    }
    Map<String, Object> common = common();
    boolean plain = !details.highlight() && !details.explain();
    common.put("inline", plain && (long) request.k() * shards.size() <= MOST_INLINE);
    return ask(
        new ShardRequest<>(
            ShardOperations.RANK,
            needs,
            common,
            shard ->
                after == null ? Map.of() : Map.of("after", HitJson.encode(seenFrom(shard, after))),
            Ranking::decode),
        shards);
  }

  /** To another shard, the hit lies before all of its own documents, or after them all. */
  private static Hit seenFrom(int shard, Merge.Winner after) {
    Hit hit = after.hit();
    int segment =
        shard == after.shard() ? hit.segment() : shard > after.shard() ? -1 : Integer.MAX_VALUE;
    return new Hit(segment, hit.doc(), hit.score(), hit.sortValues());
  }

  /** Gets the entries that are still lacking, and returns whether none was. */
  private boolean fetch(List<Merge.Winner> winners, Map<List<Integer>, SearchResult.Entry> entries)
      throws IOException {
    Map<Integer, List<Merge.Winner>> lacking =
        winners.stream()
            .filter(winner -> !entries.containsKey(keyOf(winner)))
            .collect(Collectors.groupingBy(Merge.Winner::shard));
    if (lacking.isEmpty()) {
      return true;
    }
    Set<Capability> needs = needs();
    if (request.details().highlight()) {
      needs.add(Capability.HIGHLIGHT);
    }
    if (request.details().explain()) {
      needs.add(Capability.EXPLAIN);
    }
    ShardRequest<List<SearchResult.Entry>> question =
        new ShardRequest<>(
            ShardOperations.FETCH,
            needs,
            common(),
            shard ->
                Map.of(
                    "hits",
                    requireNonNull(lacking.get(shard)).stream()
                        .map(DistributedSearch::bare)
                        .toList()),
            json -> json.asList(HitJson::entry));
    ask(question, lacking.keySet())
        .forEach(
            (shard, found) ->
                note(entries, shard, requireNonNull(lacking.get(shard)).get(0).place(), found));
    return false;
  }

  private static Map<String, Object> bare(Merge.Winner winner) {
    return HitJson.encode(
        new Hit(winner.hit().segment(), winner.hit().doc(), winner.hit().score()));
  }

  private static void note(
      Map<List<Integer>, SearchResult.Entry> entries,
      int shard,
      int first,
      List<SearchResult.Entry> found) {
    for (int i = 0; i < found.size(); i++) {
      entries.put(List.of(shard, first + i), found.get(i));
    }
  }

  private static List<Integer> keyOf(Merge.Winner winner) {
    return List.of(winner.shard(), winner.place());
  }

  /** A partial answer needs time for its later rounds, so it waits for no round to the end. */
  private <T> SortedMap<Integer, T> ask(ShardRequest<T> question, Collection<Integer> asked)
      throws IOException {
    ShardResponses<T> gathered =
        scatter.ask(question, asked, call.partial() ? deadline.share(0.5) : deadline);
    shards.removeAll(gathered.failures().keySet());
    if (!gathered.failures().isEmpty() && (!call.partial() || shards.isEmpty())) {
      throw gathered.refusal(
          version, call.partial() ? "" : " For an answer from the other shards, add partial=true.");
    }
    return gathered.answers();
  }

  private Set<Capability> needs() {
    return tally.hasVocabulary()
        ? EnumSet.of(Capability.SEARCH, Capability.VOCABULARY)
        : EnumSet.of(Capability.SEARCH);
  }

  private Map<String, Object> common() {
    Map<String, List<String>> parameters = new LinkedHashMap<>(call.parameters().values());
    parameters.remove("timeLimit");
    // The default depends on a node's limit, and a shard that gave too few hits would lose some.
    parameters.put("k", List.of(Integer.toString(request.k())));
    return new HashMap<>(Map.of("parameters", parameters, "statistics", tally.encode()));
  }
}
