package io.shardwright.internal.cluster.fanout;

import io.shardwright.internal.json.JsonException;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.search.Hit;
import io.shardwright.search.count.ValueCount;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One shard's part of a result.
 *
 * @param entries what the hits show, if it was asked for and the node can do that; else none
 * @param values all values of each counted field, as one that is rare in each shard may lead
 *     overall
 */
record Ranking(
    long total,
    List<Hit> hits,
    List<SearchResult.Entry> entries,
    Map<String, List<ValueCount>> values,
    Map<String, Long> ranges) {

  Map<String, Object> encode() {
    Map<String, Object> counts = new LinkedHashMap<>();
    values.forEach(
        (field, all) ->
            counts.put(
                field,
                all.stream()
                    .map(it -> List.of(ValueJson.encode(it.value()), it.count()))
                    .toList()));
    return Map.of(
        "total", total,
        "hits", hits.stream().map(HitJson::encode).toList(),
        "entries", entries.stream().map(HitJson::encode).toList(),
        "values", counts,
        "ranges", ranges);
  }

  static Ranking decode(JsonValue json) throws JsonException {
    return new Ranking(
        json.get("total").asLong(),
        json.get("hits").asList(HitJson::hit),
        json.find("entries", entries -> entries.asList(HitJson::entry)).orElse(List.of()),
        json.get("values").asObject(all -> all.asList(Ranking::valueCount)),
        json.get("ranges").asObject(JsonValue::asLong));
  }

  private static ValueCount valueCount(JsonValue json) throws JsonException {
    List<JsonValue> pair = json.asList();
    if (pair.size() < 2) {
      throw json.error("expected a value and its count.");
    }
    return new ValueCount(ValueJson.decode(pair.get(0)), pair.get(1).asLong());
  }
}
