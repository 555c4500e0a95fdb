package io.shardwright.deployer.internal.serve.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A status as plain maps and lists. Members that have no value are left out. */
public final class StatusJson {
  /** Its first use loads hundreds of classes, so queries and short commands do without one. */
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .serializationInclusion(JsonInclude.Include.NON_NULL)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
          .build();

  private record Body(
      @Nullable String node,
      boolean ready,
      Status.StoreState store,
      List<Summary> indexes,
      List<Status.Member> nodes) {}

  private record Summary(
      String name,
      Status.State state,
      @Nullable Long version,
      @Nullable Long currentVersion,
      @Nullable String format,
      @Nullable Long documents,
      @Nullable Long bytes,
      @Nullable String error,
      @Nullable List<Status.Version> versions) {}

  private record FieldSummary(
      String name, FieldType type, boolean indexed, boolean stored, boolean multiValued) {
    FieldSummary(Field field) {
      this(field.name(), field.type(), field.indexed(), field.stored(), field.multiValued());
    }
  }

  private StatusJson() {}

  /** Returns the body of {@code /v1/status}. */
  public static Map<String, Object> of(Status status) {
    List<Summary> indexes =
        status.indexes().stream().map(index -> summary(index, index.versions())).toList();
    return toMap(new Body(status.node(), status.ready(), status.store(), indexes, status.nodes()));
  }

  /** Returns an entry of {@code /v1/indexes}. */
  static Map<String, Object> summary(Status.Index index) {
    return toMap(summary(index, null));
  }

  /** Returns the body of {@code /v1/indexes/NAME}. */
  static Map<String, Object> withSchema(Status.Index index) {
    Map<String, Object> members = toMap(summary(index, index.versions()));
    Schema schema = index.schema();
    if (schema != null) {
      members.put("idField", schema.idField());
      members.put(
          "fields",
          schema.fields().stream().map(FieldSummary::new).map(StatusJson::toMap).toList());
    }
    return members;
  }

  private static Summary summary(Status.Index index, @Nullable List<Status.Version> versions) {
    Optional<Status.Version> served = index.served();
    Status.State idle = index.error() == null ? Status.State.LOADING : Status.State.FAILED;
    return new Summary(
        index.name(),
        served.isPresent() ? Status.State.SERVING : idle,
        served.map(Status.Version::number).orElse(null),
        index.current(),
        served.map(Status.Version::format).orElse(null),
        served.map(Status.Version::documents).orElse(null),
        served.map(Status.Version::bytes).orElse(null),
        index.error(),
        versions);
  }

  private static Map<String, Object> toMap(Record value) {
    return MAPPER.convertValue(value, new TypeReference<Map<String, Object>>() {});
  }
}
