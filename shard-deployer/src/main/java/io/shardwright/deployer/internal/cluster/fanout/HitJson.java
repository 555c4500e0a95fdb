package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.search.ShardSearchResult;
import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.highlight.Snippet;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.search.Hit;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Explanation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shards' results, their hits, and documents, on the wire. */
final class HitJson {
  private HitJson() {}

  static Map<String, Object> encode(ShardSearchResult result) {
    Map<String, Object> counts = new LinkedHashMap<>();
    result
        .values()
        .forEach((field, all) -> counts.put(field, all.stream().map(HitJson::encode).toList()));
    return Map.of(
        "total", result.total(),
        "hits", result.hits().stream().map(HitJson::encode).toList(),
        "entries", result.entries().stream().map(HitJson::encode).toList(),
        "values", counts,
        "ranges", result.ranges());
  }

  static ShardSearchResult shardResult(JsonValue json) throws JsonException {
    return new ShardSearchResult(
        json.get("total").asLong(),
        json.get("hits").asList(HitJson::hit),
        json.find("entries", entries -> entries.asList(HitJson::entry)).orElse(List.of()),
        json.get("values").asObject(all -> all.asList(HitJson::valueCount)),
        json.get("ranges").asObject(JsonValue::asLong));
  }

  /** A sort value is a list of none or one. Under a key for the score it is none. */
  static Map<String, Object> encode(Hit hit) {
    return Map.of(
        "segment",
        hit.segment(),
        "doc",
        hit.doc(),
        "score",
        ValueJson.encodeScore(hit.score()),
        "sort",
        hit.sortValues().stream()
            .map(
                value ->
                    value.stream()
                        .filter(it -> !(it instanceof Float))
                        .map(ValueJson::encode)
                        .toList())
            .toList());
  }

  static Hit hit(JsonValue json) throws JsonException {
    return new Hit(
        json.get("segment").asInt(),
        json.get("doc").asInt(),
        ValueJson.decodeScore(json.get("score")),
        json.get("sort").asList(value -> value.asList(ValueJson::decode).stream().findFirst()));
  }

  static Map<String, Object> encode(SearchResult.FetchedHit entry) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("id", entry.id());
    members.put("score", ValueJson.encodeScore(entry.score()));
    members.put("fields", ValueJson.encodeDocument(entry.fields()));
    if (entry.highlights() != null) {
      Map<String, Object> fields = new LinkedHashMap<>();
      entry
          .highlights()
          .forEach(
              (name, snippets) ->
                  fields.put(name, snippets.stream().map(HitJson::encode).toList()));
      members.put("highlights", fields);
    }
    if (entry.explanation() != null) {
      members.put("explanation", encode(entry.explanation()));
    }
    return members;
  }

  static SearchResult.FetchedHit entry(JsonValue json) throws JsonException {
    return new SearchResult.FetchedHit(
        json.get("id").asString(),
        ValueJson.decodeScore(json.get("score")),
        ValueJson.decodeDocument(json.get("fields")),
        json.find(
                "highlights",
                fields -> fields.asObject(snippets -> snippets.asList(HitJson::snippet)))
            .orElse(null),
        json.find("explanation", HitJson::explanation).orElse(null));
  }

  static Map<String, Object> encode(VersionedDocument found) {
    return Map.of("version", found.version(), "fields", ValueJson.encodeDocument(found.fields()));
  }

  static VersionedDocument found(JsonValue json) throws JsonException {
    return new VersionedDocument(
        ValueJson.decodeDocument(json.get("fields")), json.get("version").asLong());
  }

  private static List<Object> encode(ValueCount value) {
    return List.of(ValueJson.encode(value.value()), value.count());
  }

  private static ValueCount valueCount(JsonValue json) throws JsonException {
    List<JsonValue> pair = json.asList();
    if (pair.size() < 2) {
      throw json.error("expected a value and its count.");
    }
    return new ValueCount(ValueJson.decode(pair.get(0)), pair.get(1).asLong());
  }

  private static Map<String, Object> encode(Snippet snippet) {
    return Map.of(
        "text", snippet.text(),
        "matches",
            snippet.matches().stream()
                .map(range -> Map.of("start", range.start(), "end", range.end()))
                .toList(),
        "cutBefore", snippet.cutBefore(),
        "cutAfter", snippet.cutAfter());
  }

  private static Snippet snippet(JsonValue json) throws JsonException {
    return new Snippet(
        json.get("text").asString(),
        json.get("matches")
            .asList(
                range -> new Snippet.Range(range.get("start").asInt(), range.get("end").asInt())),
        json.get("cutBefore").asBoolean(),
        json.get("cutAfter").asBoolean());
  }

  private static Map<String, Object> encode(Explanation explanation) {
    return Map.of(
        "matched", explanation.matched(),
        "value", ValueJson.encodeScore(explanation.value()),
        "description", explanation.description(),
        "details", explanation.details().stream().map(HitJson::encode).toList());
  }

  private static Explanation explanation(JsonValue json) throws JsonException {
    return new Explanation(
        json.get("matched").asBoolean(),
        ValueJson.decodeScore(json.get("value")),
        json.get("description").asString(),
        json.get("details").asList(HitJson::explanation));
  }
}
