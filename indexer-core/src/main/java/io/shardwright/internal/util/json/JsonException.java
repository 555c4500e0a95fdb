package io.shardwright.internal.util.json;

import java.io.IOException;

/** A JSON file is malformed, or does not have the expected shape. */
public final class JsonException extends IOException {
  private static final long serialVersionUID = 1;

  JsonException(String source, int line, String problem) {
    super(source + ", line " + line + ": " + problem);
  }
}
