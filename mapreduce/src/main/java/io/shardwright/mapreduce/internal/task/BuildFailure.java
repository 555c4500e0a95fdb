package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.DuplicateIdException;
import io.shardwright.internal.build.Origin;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A failure that ends the job. Its message is for the user. */
public final class BuildFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** What the client has to do with a failure. */
  public enum Kind {
    /** Build again: a record has an id, so those without one are rejects. */
    ID_FOUND,
    /** Print it with the rejects that other tasks met. */
    REJECTS,
    /** Print it with the places of the two records. */
    DUPLICATE,
    /** Print it, unless the job can be tried in another way: the input may not be at fault. */
    UNEXPECTED,
    /** Print it. */
    OTHER;

    public boolean matches(BuildFailure failure) {
      return failure.kind == this;
    }
  }

  private final Kind kind;
  private final List<String> rejects;
  private final List<Origin> origins;

  private BuildFailure(Kind kind, String message, List<String> rejects, List<Origin> origins) {
    super(message);
    this.kind = kind;
    this.rejects = List.copyOf(rejects);
    this.origins = List.copyOf(origins);
  }

  static BuildFailure of(Kind kind, String message) {
    return new BuildFailure(kind, message, List.of(), List.of());
  }

  public static BuildFailure of(Kind kind, Throwable cause) {
    BuildFailure failure = of(kind, Errors.describe(cause));
    failure.initCause(cause);
    return failure;
  }

  static BuildFailure ofRejects(String message, List<String> rejects) {
    return new BuildFailure(Kind.REJECTS, message, rejects, List.of());
  }

  static BuildFailure of(DuplicateIdException duplicate) {
    return new BuildFailure(
        Kind.DUPLICATE,
        "Two records have the id %s. Remove one, or use --duplicates last or --duplicates highest:FIELD."
            .formatted(Quotes.of(duplicate.id())),
        List.of(),
        List.of(duplicate.first(), duplicate.second()));
  }

  public Kind kind() {
    return kind;
  }

  /** Returns a line for each of the first rejects. */
  public List<String> rejects() {
    return rejects;
  }

  /** Returns the records concerned, each as its split's ordinal and its number in that split. */
  public List<Origin> origins() {
    return origins;
  }

  Map<String, Object> toJson() {
    return Map.of(
        "kind",
        kind.name(),
        "message",
        String.valueOf(getMessage()),
        "rejects",
        rejects,
        "origins",
        origins.stream().map(at -> Map.of("split", at.file(), "record", at.position())).toList());
  }

  static BuildFailure fromJson(JsonValue json) throws IOException {
    return new BuildFailure(
        Kind.valueOf(json.get("kind").asString()),
        json.get("message").asString(),
        json.get("rejects").asList(JsonValue::asString),
        json.get("origins")
            .asList(at -> new Origin(at.get("split").asInt(), at.get("record").asLong())));
  }
}
