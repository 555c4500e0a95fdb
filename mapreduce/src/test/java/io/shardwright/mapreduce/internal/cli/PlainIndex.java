package io.shardwright.mapreduce.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What incremental builds must come to, worked out on a map and with no code of the product. */
final class PlainIndex {
  /** The documents, in the order in which they were last written. */
  final Map<String, Held> documents = new LinkedHashMap<>();

  private final String mode;
  private long lastVersion = 1;

  record Held(String fields, long version) {}

  /**
   * One record.
   *
   * @param fields the members after the id, as JSON with single quotes; null for a delete
   */
  record Step(String reference, String id, @Nullable String fields, @Nullable Long version) {
    String toJson() {
      return "{'partref':'%s','id':'%s',%s%s}"
          .formatted(
              reference,
              id,
              fields == null ? "'_delete_':true" : fields,
              version == null ? "" : ",'_version_':" + version);
    }
  }

  PlainIndex(String mode) {
    this.mode = mode;
  }

  /** Applies a batch, and returns the type of each error by its part reference. */
  Map<String, String> apply(List<Step> batch) {
    Map<String, Held> before = new HashMap<>(documents);
    Map<String, String> errors = new TreeMap<>();
    for (Step step : batch) {
      String error = error(step);
      if (error != null) {
        errors.put(step.reference(), error);
        continue;
      }
      documents.remove(step.id());
      if (step.fields() != null) {
        documents.put(step.id(), new Held(step.fields(), lastVersion + 1));
      }
    }
    lastVersion += documents.equals(before) ? 0 : 1;
    return errors;
  }

  long nextVersion() {
    return lastVersion + 1;
  }

  /** Returns the documents as lines of JSON with single quotes. */
  List<String> lines(boolean withVersions) {
    List<String> lines = new ArrayList<>();
    documents.forEach(
        (id, held) ->
            lines.add(
                "{'id':'%s',%s%s}"
                    .formatted(
                        id, held.fields(), withVersions ? ",'_version_':" + held.version() : "")));
    return lines;
  }

  private @Nullable String error(Step step) {
    long given = step.version() == null ? 0 : step.version();
    Held held = documents.get(step.id());
    if (mode.equals("classic") || (mode.equals("hybrid") && given == 0)) {
      return null;
    }
    if (given <= 0) {
      return step.fields() == null ? "WrongUsage" : held == null ? null : "DocumentAlreadyExists";
    }
    return held == null
        ? "DocumentDoesNotExist"
        : held.version() == given ? null : "VersionConflict";
  }
}
