package io.shardwright.mapreduce.internal.config;

import io.shardwright.deployer.internal.store.Lineage;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * What a build does with the index that it starts from.
 *
 * @param base the folder with that index's manifest
 * @param lineage of the new index, so its first digest is that of the base's manifest
 * @param routing the name of the base's routing
 * @param documents how many the base has
 * @param bytes the size of its shards
 * @param lastVersion the highest version that the base has given a document
 */
public record Rebuild(
    Kind kind,
    Path base,
    Lineage lineage,
    String routing,
    long documents,
    long bytes,
    long lastVersion) {
  /** What becomes of the base's segments. */
  public enum Kind {
    /** Changes apply, and the merge policy decides what is written again. */
    UPDATE,
    /** Changes apply, and no deleted document stays. */
    COMPACT,
    /** The documents move to another number of shards. */
    RESHARD
  }

  /** Returns what the mappers are to do with records that share an id. */
  public DuplicateRule rule() {
    return new DuplicateRule.Changes(lastVersion + 1);
  }

  Map<String, Object> toJson() {
    return new TreeMap<>(
        Map.of(
            "kind",
            kind.name(),
            "base",
            base.toString(),
            "lineage",
            lineage.digests(),
            "routing",
            routing,
            "documents",
            documents,
            "bytes",
            bytes,
            "lastVersion",
            lastVersion));
  }

  static Rebuild fromJson(JsonValue json) throws IOException {
    return new Rebuild(
        Kind.valueOf(json.get("kind").asString()),
        new Path(json.get("base").asString()),
        new Lineage(json.get("lineage").asList(JsonValue::asString)),
        json.get("routing").asString(),
        json.get("documents").asLong(),
        json.get("bytes").asLong(),
        json.get("lastVersion").asLong());
  }
}
