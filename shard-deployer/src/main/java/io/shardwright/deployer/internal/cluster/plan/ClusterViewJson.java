package io.shardwright.deployer.internal.cluster.plan;

import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plans, reports and views as JSON. Readers skip the members that they do not know. */
public final class ClusterViewJson {
  /**
   * Raised only by a change that an older release would get wrong by skipping it, such as a second
   * routing.
   */
  public static final int FORMAT_VERSION = 1;

  private ClusterViewJson() {}

  public static Map<String, Object> encode(ClusterView view) {
    Map<String, Object> root = new LinkedHashMap<>();
    view.plan().ifPresent(plan -> root.put("plan", encode(plan)));
    root.put("nodes", view.nodes().stream().map(ClusterViewJson::encode).toList());
    root.put("absent", view.absent().stream().map(ClusterViewJson::encode).toList());
    return root;
  }

  public static Map<String, Object> encode(AllocationPlan plan) {
    Map<String, Object> indexes = new LinkedHashMap<>();
    plan.indexes()
        .forEach(
            (name, index) -> {
              Map<String, Object> members = new LinkedHashMap<>();
              members.put("sequence", index.sequence());
              Optional.ofNullable(index.serving())
                  .ifPresent(it -> members.put("serving", encode(it)));
              Optional.ofNullable(index.next()).ifPresent(it -> members.put("next", encode(it)));
              Optional.ofNullable(index.error()).ifPresent(it -> members.put("error", it));
              indexes.put(name, members);
            });
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("formatVersion", FORMAT_VERSION);
    root.put("store", plan.store());
    root.put("replication", plan.replication());
    root.put("indexes", indexes);
    return root;
  }

  public static Map<String, Object> encode(NodeReport report) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("formatVersion", FORMAT_VERSION);
    root.put("address", report.identity().address().toString());
    root.put("incarnation", report.identity().incarnation());
    root.put("store", report.identity().store());
    root.put("replication", report.identity().replication());
    root.put("leaving", report.leaving());
    Optional.ofNullable(report.storeError()).ifPresent(error -> root.put("storeError", error));
    root.put(
        "versions",
        Stream.of(report.ready(), report.spare(), report.failed().keySet())
            .flatMap(Set::stream)
            .map(ShardKey::version)
            .distinct()
            .map(version -> encode(report, version))
            .toList());
    return root;
  }

  /** Returns the members that name a version. */
  public static Map<String, Object> encode(VersionKey key) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("index", key.index());
    members.put("version", key.number());
    members.put("digest", key.digest());
    return members;
  }

  private static Map<String, Object> encode(NodeReport report, VersionKey version) {
    Map<String, Object> members = encode(version);
    members.put("ready", numbers(report.ready(), version));
    members.put("spare", numbers(report.spare(), version));
    members.put(
        "failed",
        report.failed().entrySet().stream()
            .filter(failure -> failure.getKey().version().equals(version))
            .map(failure -> Map.of("shard", failure.getKey().shard(), "error", failure.getValue()))
            .map(TreeMap::new) // Map.of has another order in each process.
            .toList());
    return members;
  }

  private static List<Integer> numbers(Set<ShardKey> shards, VersionKey version) {
    return shards.stream()
        .filter(shard -> shard.version().equals(version))
        .map(ShardKey::shard)
        .sorted()
        .toList();
  }

  private static Map<String, Object> encode(Placement version) {
    List<Object> shards = new ArrayList<>();
    for (Placement.Shard shard : version.shards()) {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("name", shard.name());
      members.put("documents", shard.documents());
      members.put("bytes", shard.bytes());
      members.put("owners", shard.owners());
      shards.add(members);
    }
    Map<String, Object> members = encode(version.key());
    members.put("folder", version.folder().toString());
    members.put("deployed", version.deployed().toEpochMilli());
    members.put("format", version.format());
    if (!version.routing().equals(Placement.DEFAULT_ROUTING)) {
      members.put("routing", version.routing());
    }
    members.put("shards", shards);
    return members;
  }

  public static ClusterView view(JsonValue root) throws JsonException {
    Optional<JsonValue> plan = root.find("plan");
    return new ClusterView(
        plan.isPresent() ? plan(plan.get()) : null,
        root.get("nodes").asList(ClusterViewJson::report),
        root.get("absent").asList(ClusterViewJson::report));
  }

  public static AllocationPlan plan(JsonValue root) throws JsonException {
    requireKnownFormat(root);
    SortedMap<String, AllocationPlan.Index> indexes = new TreeMap<>();
    for (Map.Entry<String, JsonValue> entry : root.get("indexes").asObject().entrySet()) {
      JsonValue index = entry.getValue();
      indexes.put(
          entry.getKey(),
          new AllocationPlan.Index(
              index.get("sequence").asLong(),
              index.find("serving", ClusterViewJson::placement).orElse(null),
              index.find("next", ClusterViewJson::placement).orElse(null),
              index.find("error", JsonValue::asString).orElse(null)));
    }
    return new AllocationPlan(
        root.get("store").asString(), root.get("replication").asInt(), indexes);
  }

  public static NodeReport report(JsonValue root) throws JsonException {
    requireKnownFormat(root);
    Set<ShardKey> ready = new HashSet<>();
    Set<ShardKey> spare = new HashSet<>();
    Map<ShardKey, String> failed = new HashMap<>();
    for (JsonValue version : root.get("versions").asList()) {
      VersionKey key = versionKey(version);
      JsonValue.Reader<ShardKey> shard = number -> new ShardKey(key, number.asInt());
      ready.addAll(version.get("ready").asList(shard));
      spare.addAll(version.get("spare").asList(shard));
      for (JsonValue failure : version.get("failed").asList()) {
        failed.put(
            new ShardKey(key, failure.get("shard").asInt()), failure.get("error").asString());
      }
    }
    return new NodeReport(
        identity(root),
        root.get("leaving").asBoolean(),
        root.find("storeError", JsonValue::asString).orElse(null),
        ready,
        spare,
        failed);
  }

  public static VersionKey versionKey(JsonValue members) throws JsonException {
    try {
      return new VersionKey(
          members.get("index").asString(),
          members.get("version").asLong(),
          members.get("digest").asString());
    } catch (IllegalArgumentException e) {
      throw members.error(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether a newer release wrote a plan or a report that this one cannot follow. */
  public static boolean isNewer(JsonValue root) throws JsonException {
    return root.get("formatVersion").asLong() > FORMAT_VERSION;
  }

  private static void requireKnownFormat(JsonValue root) throws JsonException {
    if (isNewer(root)) {
      throw root.error("a newer release wrote it. Upgrade this one.");
    }
  }

  private static NodeReport.Identity identity(JsonValue root) throws JsonException {
    try {
      return new NodeReport.Identity(
          URI.create(root.get("address").asString()),
          root.get("incarnation").asString(),
          root.get("store").asString(),
          Math.max(1, root.get("replication").asInt()));
    } catch (IllegalArgumentException e) {
      throw root.error(String.valueOf(e.getMessage()));
    }
  }

  private static Placement placement(JsonValue members) throws JsonException {
    List<Placement.Shard> shards = members.get("shards").asList(ClusterViewJson::shard);
    Optional<FolderName> folder = FolderName.parse(members.get("folder").asString());
    if (shards.isEmpty() || folder.isEmpty()) {
      throw members.error("a version needs shards, and a folder that a deploy has made.");
    }
    return new Placement(
        versionKey(members),
        folder.get(),
        Instant.ofEpochMilli(members.get("deployed").asLong()),
        members.get("format").asString(),
        members.find("routing", JsonValue::asString).orElse(Placement.DEFAULT_ROUTING),
        shards);
  }

  private static Placement.Shard shard(JsonValue members) throws JsonException {
    return new Placement.Shard(
        members.get("name").asString(),
        members.get("documents").asLong(),
        members.get("bytes").asLong(),
        members.get("owners").asList(JsonValue::asString));
  }
}
