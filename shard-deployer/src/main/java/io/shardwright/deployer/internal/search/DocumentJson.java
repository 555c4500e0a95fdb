package io.shardwright.deployer.internal.search;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.time.Instant;

/**
 * Documents as every command prints them. Dates are ISO 8601 in UTC, bytes are base64, integers and
 * decimals are exact, and a field that was a list stays one. JSON has no NaN or infinity, so these
 * are strings.
 */
public final class DocumentJson {
  private DocumentJson() {}

  /** Writes a document as one object. */
  public static void write(JsonGenerator json, Document document) throws IOException {
    json.writeStartObject();
    for (String name : document.fieldNames()) {
      json.writeFieldName(name);
      boolean list = document.isList(name);
      if (list) {
        json.writeStartArray();
      }
      for (Object value : document.values(name)) {
        writeValue(json, value);
      }
      if (list) {
        json.writeEndArray();
      }
    }
    json.writeEndObject();
  }

  /** Writes one of the values that a document can hold. */
  public static void writeValue(JsonGenerator json, Object value) throws IOException {
    json.writeObject(value instanceof Instant ? value.toString() : value);
  }
}
