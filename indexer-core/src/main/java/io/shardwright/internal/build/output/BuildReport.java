package io.shardwright.internal.build.output;

import io.shardwright.internal.util.json.JsonTimes;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.json.SealedJson;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one run of a build did.
 *
 * @param started when it began, before it listed its input
 * @param finished when its shards were complete
 * @param counts its counters, by name
 * @param details further members of the file: Strings, numbers, Booleans, lists and maps of them
 */
public record BuildReport(
    Instant started, Instant finished, Map<String, Long> counts, Map<String, Object> details) {
  /** The file's name in the index's folder. */
  public static final String FILE_NAME = "_report.json";

  /** The detail with sentences on what an output format holds otherwise than a native index. */
  public static final String WARNINGS = "warnings";

  private static final int FORMAT_VERSION = 1;
  private static final Set<String> OWN_MEMBERS =
      Set.of("formatVersion", "started", "finished", "counts", "checksum");

  /** Copies the maps, in their order. */
  public BuildReport {
    if (!Collections.disjoint(details.keySet(), OWN_MEMBERS)) {
      throw new IllegalArgumentException("No detail may be called any of " + OWN_MEMBERS);
    }
    counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
    details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }

  /**
   * Reads the report in an index's folder.
   *
   * @throws CorruptIndexException if any byte of it has changed
   */
  public static BuildReport read(Directory folder) throws IOException {
    try (IndexInput input = folder.open(FILE_NAME)) {
      return read(input);
    }
  }

  /** Reads a report from an open file. */
  public static BuildReport read(IndexInput input) throws IOException {
    return SealedJson.read(input, FORMAT_VERSION, BuildReport::decode);
  }

  /** Returns the sentences of {@link #WARNINGS}. */
  public List<String> warnings() {
    return details.get(WARNINGS) instanceof List<?> lines
        ? lines.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Writes the report into an index's folder, which must not have one. */
  public void write(Directory folder) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("started", started.toString());
    members.put("finished", finished.toString());
    members.put("counts", counts);
    members.putAll(details);
    try (OutputStream out = folder.create(FILE_NAME)) {
      out.write(SealedJson.write(FORMAT_VERSION, members));
    }
  }

  private static BuildReport decode(JsonValue root) throws IOException {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonValue> count : root.get("counts").asObject().entrySet()) {
      counts.put(count.getKey(), count.getValue().asLong());
    }
    Map<String, Object> details = new LinkedHashMap<>();
    for (Map.Entry<String, JsonValue> member : root.asObject().entrySet()) {
      Object value = member.getValue().toPlain();
      if (value != null && !OWN_MEMBERS.contains(member.getKey())) {
        details.put(member.getKey(), value);
      }
    }
    return new BuildReport(
        JsonTimes.parse(root.get("started")),
        JsonTimes.parse(root.get("finished")),
        counts,
        details);
  }
}
