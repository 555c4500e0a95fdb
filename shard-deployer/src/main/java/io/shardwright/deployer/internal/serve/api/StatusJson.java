package io.shardwright.deployer.internal.serve.api;

import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A status as plain maps and lists. Members that have no value are left out. */
public final class StatusJson {
  private StatusJson() {}

  /** Returns the body of {@code /v1/status}. */
  public static Map<String, Object> of(Status status) {
    Status.StoreState store = status.store();
    return new Members()
        .with("node", status.node())
        .with("ready", status.ready())
        .with(
            "store",
            new Members()
                .with("location", store.location())
                .with("read", store.read() == null ? null : store.read().toString())
                .with("error", store.error())
                .map)
        .with("indexes", status.indexes().stream().map(index -> detailed(index).map).toList())
        .with("nodes", status.nodes().stream().map(StatusJson::member).toList())
        .map;
  }

  /** Returns an entry of {@code /v1/indexes}. */
  static Map<String, Object> summary(Status.Index index) {
    return brief(index).map;
  }

  /** Returns the body of {@code /v1/indexes/NAME}. */
  static Map<String, Object> withSchema(Status.Index index) {
    Schema schema = index.schema();
    List<Map<String, Object>> fields =
        schema == null ? null : schema.fields().stream().map(StatusJson::field).toList();
    return detailed(index)
        .with("idField", schema == null ? null : schema.idField())
        .with("fields", fields)
        .map;
  }

  private static Members brief(Status.Index index) {
    Optional<Status.Version> served = index.served();
    Status.State idle = index.error() == null ? Status.State.LOADING : Status.State.FAILED;
    return new Members()
        .with("name", index.name())
        .with("state", word(served.isPresent() ? Status.State.SERVING : idle))
        .with("version", served.map(Status.Version::number).orElse(null))
        .with("currentVersion", index.current())
        .with("format", served.map(Status.Version::format).orElse(null))
        .with("documents", served.map(Status.Version::documents).orElse(null))
        .with("bytes", served.map(Status.Version::bytes).orElse(null))
        .with("error", index.error());
  }

  private static Members detailed(Status.Index index) {
    return brief(index)
        .with("versions", index.versions().stream().map(StatusJson::version).toList());
  }

  private static Map<String, Object> field(Field field) {
    return new Members()
        .with("name", field.name())
        .with("type", word(field.type()))
        .with("indexed", field.indexed())
        .with("stored", field.stored())
        .with("multiValued", field.multiValued())
        .map;
  }

  private static Map<String, Object> version(Status.Version version) {
    return new Members()
        .with("number", version.number())
        .with("state", word(version.state()))
        .with("format", version.format())
        .with("deployed", version.deployed().toString())
        .with("documents", version.documents())
        .with("bytes", version.bytes())
        .with("shards", version.shards().stream().map(StatusJson::shard).toList())
        .map;
  }

  private static Map<String, Object> shard(Status.Shard shard) {
    return new Members()
        .with("name", shard.name())
        .with("documents", shard.documents())
        .with("bytes", shard.bytes())
        .with("replicas", shard.replicas().stream().map(StatusJson::replica).toList())
        .map;
  }

  private static Map<String, Object> replica(Status.Replica replica) {
    return new Members()
        .with("node", replica.node())
        .with("state", word(replica.state()))
        .with("error", replica.error())
        .map;
  }

  private static Map<String, Object> member(Status.Member member) {
    return new Members()
        .with("name", member.name())
        .with("address", member.address())
        .with("state", member.state())
        .with("error", member.error())
        .map;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static final class Members {
    final Map<String, Object> map = new LinkedHashMap<>();

    Members with(String name, @Nullable Object value) {
      if (value != null) {
        map.put(name, value);
      }
      return this;
    }
  }
}
