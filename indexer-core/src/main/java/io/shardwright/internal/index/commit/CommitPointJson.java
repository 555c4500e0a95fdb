package io.shardwright.internal.index.commit;

import io.shardwright.internal.codec.section.SectionFile;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.json.SealedJson;
import io.shardwright.schema.SchemaJson;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A commit's file. */
public final class CommitPointJson {
  private CommitPointJson() {}

  /**
   * Returns the bytes of a commit.
   *
   * @throws IllegalArgumentException if they could not be read back, as with outsized user data
   */
  public static byte[] write(Commit commit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("nextSegment", commit.nextSegment());
    json.put("schema", SchemaJson.toMap(commit.schema()));
    json.put("segments", commit.segments().stream().map(SegmentEntry::toJson).toList());
    if (!commit.userData().isEmpty()) {
      json.put("userData", commit.userData());
    }
    byte[] bytes = SealedJson.write(SectionFile.VERSION, json);
    try {
      read(new ArrayInput(commit.name(), bytes), commit.generation());
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "A commit cannot hold this user data or schema. Use shorter names and values.", e);
    }
    return bytes;
  }

  static Commit read(IndexInput input, long generation) throws IOException {
    return SealedJson.read(
        input,
        SectionFile.VERSION,
        root -> {
          List<SegmentEntry> segments = new ArrayList<>();
          for (JsonValue segment : root.get("segments").asList()) {
            segments.add(SegmentEntry.fromJson(segment));
          }
          return new Commit(
              generation,
              root.get("nextSegment").asLong(),
              SchemaJson.fromMap(input.description(), root.get("schema").toPlain()),
              segments,
              userData(root));
        });
  }

  private static Map<String, String> userData(JsonValue root) throws JsonException {
    Map<String, String> data = new HashMap<>();
    if (root.find("userData").isPresent()) {
      for (Map.Entry<String, JsonValue> entry : root.get("userData").asObject().entrySet()) {
        data.put(entry.getKey(), entry.getValue().asString());
      }
    }
    return data;
  }
}
