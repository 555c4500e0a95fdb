package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON lists of one kind of thing. */
final class JsonLists {
  private JsonLists() {}

  interface ElementReader<T> {
    T read(JsonValue element) throws IOException;
  }

  static <T> List<T> read(JsonValue list, ElementReader<T> reader) throws IOException {
    List<T> elements = new ArrayList<>();
    for (JsonValue element : list.asList()) {
      elements.add(reader.read(element));
    }
    return elements;
  }
}
