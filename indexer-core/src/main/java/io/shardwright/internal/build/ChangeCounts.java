package io.shardwright.internal.build;

import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts the changes that applied. The first three compare the result with the base.
 *
 * @param inserted documents whose id the base did not have
 * @param replaced documents that took the place of one of the base
 * @param deleted documents of the base whose id is gone
 * @param deletes records that were deletes
 * @param idleDeletes those of them that found no document
 */
public record ChangeCounts(
    long inserted, long replaced, long deleted, long deletes, long idleDeletes) {
  /** The counts of no change. */
  public static final ChangeCounts NONE = new ChangeCounts(0, 0, 0, 0, 0);

  public ChangeCounts plus(ChangeCounts other) {
    return new ChangeCounts(
        inserted + other.inserted,
        replaced + other.replaced,
        deleted + other.deleted,
        deletes + other.deletes,
        idleDeletes + other.idleDeletes);
  }

  /** Returns whether the result has other documents than the base. */
  public boolean changedAny() {
    return inserted + replaced + deleted > 0;
  }

  /** Returns the counts by name. */
  public Map<String, Long> toMap() {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("inserted", inserted);
    counts.put("replaced", replaced);
    counts.put("deleted", deleted);
    counts.put("deletes", deletes);
    counts.put("idleDeletes", idleDeletes);
    return counts;
  }

  /** Reads what {@link #toMap} gave. */
  public static ChangeCounts fromJson(JsonValue json) throws IOException {
    return new ChangeCounts(
        json.get("inserted").asLong(),
        json.get("replaced").asLong(),
        json.get("deleted").asLong(),
        json.get("deletes").asLong(),
        json.get("idleDeletes").asLong());
  }
}
