package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.deployer.internal.http.Parameters;
import io.shardwright.deployer.internal.search.SearchOption;
import io.shardwright.deployer.internal.search.ShardSearcher;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.Query;
import io.shardwright.search.count.Counts;
import io.shardwright.search.count.ValueCount;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one phase of another node's search, on the shards that its request names. */
final class ShardSearchHandler {
  /** The most distinct values that a node sends for the counts of one request. */
  private static final int MAX_VALUES = 1_000_000;

  private final IndexSearchRequest call;
  private final GlobalStatistics global;
  private final Deadline deadline;
  private int valuesLeft = MAX_VALUES;
  private @Nullable Parsed parsed;

  private record Parsed(ShardSearcher phases, Query query) {}

  ShardSearchHandler(String index, JsonValue request, QueryLimits limits, Deadline deadline)
      throws JsonException {
    Parameters given =
        new Parameters(request.get("parameters").asObject(all -> all.asList(JsonValue::asString)));
    call = IndexSearchRequest.parse(index, given, limits, Duration.ZERO);
    global = GlobalStatistics.decode(request.get("statistics"));
    this.deadline = deadline;
  }

  Object statistics(IndexReader shard) throws IOException {
    GlobalStatistics own = new GlobalStatistics();
    IndexSearcher searcher = searcher(shard);
    searcher
        .withStatistics(own.recording(searcher.localStatistics(), global))
        .prepare(parse(shard).query());
    return own.encode();
  }

  Object locate(IndexReader shard) throws IOException {
    Parsed search = parse(shard);
    String id = call.parameters().required(SearchOption.AFTER.name);
    return HitJson.encode(search.phases().locate(search.query(), id, searcher(shard)));
  }

  Object rank(IndexReader shard, @Nullable Hit after, boolean inline) throws IOException {
    Parsed search = parse(shard);
    return HitJson.encode(
        search
            .phases()
            .rank(
                search.query(),
                after,
                inline,
                field -> countAll(shard, field),
                () -> searcher(shard)));
  }

  Object fetch(IndexReader shard, List<Hit> hits) throws IOException {
    for (Hit hit : hits) {
      boolean inSegment =
          hit.segment() >= 0 && hit.segment() < shard.segments().size() && hit.doc() >= 0;
      SegmentReader segment = inSegment ? shard.segments().get(hit.segment()) : null;
      if (segment == null || hit.doc() >= segment.maxDoc() || !segment.isLive(hit.doc())) {
        throw new IllegalArgumentException(
            "There is no document " + hit.doc() + " in segment " + hit.segment());
      }
    }
    if (hits.size() > call.options().get(SearchOption.K)) {
      throw new IllegalArgumentException("There are more hits to fetch than 'k' allows");
    }
    Parsed search = parse(shard);
    return search.phases().fetch(search.query(), hits, () -> searcher(shard)).stream()
        .map(HitJson::encode)
        .toList();
  }

  /** A value that is rare in each shard may lead overall, so all values are sent. */
  private List<ValueCount> countAll(IndexReader shard, String field) throws IOException {
    List<ValueCount> all =
        Counts.byValue(searcher(shard), parse(shard).query(), field, valuesLeft + 1);
    valuesLeft -= all.size();
    if (valuesLeft < 0) {
      throw new IllegalArgumentException(
          "Cannot count by '%s' across nodes: the matches on one node have more than %s values. Narrow the query."
              .formatted(field, Units.count(MAX_VALUES)));
    }
    return all;
  }

  /** All shards have one schema, so the first does for all. */
  private Parsed parse(IndexReader shard) {
    if (parsed == null) {
      ShardSearcher phases = new ShardSearcher(shard.schema(), call.options());
      parsed = new Parsed(phases, phases.parse(call.query()));
    }
    return parsed;
  }

  private IndexSearcher searcher(IndexReader shard) {
    return parse(shard)
        .phases()
        .searcherOn(shard)
        .withStatistics(global)
        .withTimeLimit(deadline.left());
  }
}
