package io.shardwright.deployer.internal.search;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.highlight.Snippet;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Explanation;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A search's result as a JSON object. Members that were not asked for are left out. */
public final class SearchJson {
  private SearchJson() {}

  public static void write(JsonGenerator json, SearchResult result) throws IOException {

    json.writeStartObject();
    json.writeStringField("query", result.query());
    json.writeNumberField("total", result.total());
    if (!result.missingShards().isEmpty()) {
      json.writeArrayFieldStart("missingShards");
      for (String shard : result.missingShards()) {
        json.writeString(shard);
      }
      json.writeEndArray();
    }
    json.writeArrayFieldStart("hits");
    for (SearchResult.FetchedHit hit : result.hits()) {
      write(json, hit);
    }
    json.writeEndArray();
    if (!result.values().isEmpty()) {
      json.writeObjectFieldStart("counts");
      for (Map.Entry<String, List<ValueCount>> field : result.values().entrySet()) {
        json.writeArrayFieldStart(field.getKey());
        for (ValueCount value : field.getValue()) {
          write(json, value);
        }
        json.writeEndArray();
      }
      json.writeEndObject();
    }
    if (!result.ranges().isEmpty()) {
      json.writeObjectFieldStart("ranges");
      for (Map.Entry<String, Long> range : result.ranges().entrySet()) {
        json.writeNumberField(range.getKey(), range.getValue());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** Writes what stands in place of the result of a query that failed. */
  public static void writeError(JsonGenerator json, String query, String message)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("query", query);
    json.writeStringField("error", message);
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, SearchResult.FetchedHit hit) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", hit.id());
    json.writeNumberField("score", hit.score());
    json.writeFieldName("fields");
    DocumentJson.write(json, hit.fields());
    if (hit.highlights() != null) {
      json.writeObjectFieldStart("highlights");
      for (Map.Entry<String, List<Snippet>> field : hit.highlights().entrySet()) {
        json.writeArrayFieldStart(field.getKey());
        for (Snippet snippet : field.getValue()) {
          json.writeString(snippet.html());
        }
        json.writeEndArray();
      }
      json.writeEndObject();
    }
    if (hit.explanation() != null) {
      json.writeFieldName("explanation");
      write(json, hit.explanation());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, ValueCount value) throws IOException {
    json.writeStartObject();
    json.writeFieldName("value");
    DocumentJson.writeValue(json, value.value());
    json.writeNumberField("count", value.count());
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Explanation explanation) throws IOException {
    json.writeStartObject();
    json.writeNumberField("value", explanation.value());
    json.writeStringField("description", explanation.description());
    json.writeArrayFieldStart("details");
    for (Explanation detail : explanation.details()) {
      write(json, detail);
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
