package io.shardwright.internal.cluster.fanout;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.cli.Units;
import io.shardwright.internal.http.Parameters;
import io.shardwright.internal.json.JsonException;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.internal.search.ShardSearcher;
import io.shardwright.internal.serve.api.IndexSearchRequest;
import io.shardwright.internal.serve.api.QueryLimits;
import io.shardwright.internal.util.Deadline;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.Query;
import io.shardwright.search.count.Counts;
import io.shardwright.search.count.ValueCount;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answering side of one round of a search, for the shards of one request. */
final class ShardSearchHandler {
  /** The most distinct values that a node sends for the counts of one request. */
  private static final int MOST_VALUES = 1_000_000;

  private final IndexSearchRequest call;
  private final GlobalStatistics tally;
  private final Deadline deadline;
  private int valuesLeft = MOST_VALUES;
  private @Nullable Parsed parsed;

  private record Parsed(ShardSearcher session, Query query) {}

  ShardSearchHandler(String index, JsonValue request, QueryLimits limits, Deadline deadline)
      throws JsonException {
    Parameters given =
        new Parameters(request.get("parameters").asObject(all -> all.asList(JsonValue::asString)));
    call = IndexSearchRequest.parse(index, given, limits, Duration.ZERO);
    tally = GlobalStatistics.decode(request.get("statistics"));
    this.deadline = deadline;
  }

  Object statistics(IndexReader shard) throws IOException {
    GlobalStatistics own = new GlobalStatistics();
    IndexSearcher searcher = searcher(shard);
    searcher
        .withStatistics(own.recording(searcher.localStatistics(), tally))
        .prepare(parse(shard).query());
    return own.encode();
  }

  Object locate(IndexReader shard) throws IOException {
    Parsed search = parse(shard);
    return HitJson.encode(
        search
            .session()
            .find(call.parameters().required("after"), search.query(), searcher(shard)));
  }

  Object rank(IndexReader shard, @Nullable Hit after, boolean inline) throws IOException {
    ShardSearcher session = parse(shard).session();
    Query query = parse(shard).query();
    Supplier<IndexSearcher> timed = () -> searcher(shard);
    List<Hit> hits = session.page(after, query, call.request().k(), timed.get());
    long total = session.total(after, hits, query, timed.get());
    Map<String, List<ValueCount>> values = new LinkedHashMap<>();
    for (String field : call.request().details().countFields()) {
      List<ValueCount> all = Counts.byValue(timed.get(), query, field, valuesLeft + 1);
      valuesLeft -= all.size();
      if (valuesLeft < 0) {
        throw new IllegalArgumentException(
            "Cannot count by '"
                + field
                + "' across nodes: the matches on one node have more than "
                + Units.count(MOST_VALUES)
                + " values. Narrow the query.");
      }
      values.put(field, all);
    }
    List<SearchResult.Entry> entries = inline ? session.entries(hits, query, timed) : List.of();
    return new Ranking(total, hits, entries, values, session.countRanges(query, timed.get()))
        .encode();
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
    if (hits.size() > call.request().k()) {
      throw new IllegalArgumentException("There are more hits to fetch than 'k' allows");
    }
    Parsed search = parse(shard);
    return search.session().entries(hits, search.query(), () -> searcher(shard)).stream()
        .map(HitJson::encode)
        .toList();
  }

  /** All shards have one schema, so the first does for all. */
  private Parsed parse(IndexReader shard) {
    if (parsed == null) {
      ShardSearcher session = new ShardSearcher(shard, call.request());
      parsed = new Parsed(session, session.parse(call.query()));
    }
    return parsed;
  }

  private IndexSearcher searcher(IndexReader shard) {
    return parse(shard)
        .session()
        .searcherOn(shard)
        .withStatistics(tally)
        .withTimeLimit(deadline.left());
  }
}
