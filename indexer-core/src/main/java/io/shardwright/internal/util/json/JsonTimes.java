package io.shardwright.internal.util.json;

import java.time.Instant;
import java.time.format.DateTimeParseException;

/** Times in JSON files, which are ISO 8601 strings. */
public final class JsonTimes {
  private JsonTimes() {}

  public static Instant parse(JsonValue value) throws JsonException {
    try {
      return Instant.parse(value.asString());
    } catch (DateTimeParseException e) {
      throw value.error("expected a time in ISO 8601.");
    }
  }
}
