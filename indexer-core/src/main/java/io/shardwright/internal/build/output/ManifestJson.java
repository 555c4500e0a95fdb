package io.shardwright.internal.build.output;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.routing.Routing;
import io.shardwright.schema.SchemaJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The members of {@code _manifest.json}. Readers skip those that they do not know. */
final class ManifestJson {

  private static final String ATTACHMENTS = "attachments";

  private static final String DYNAMIC_ANALYZER = "dynamicAnalyzer";
  private static final String LAST_VERSION = "lastVersion";

  private ManifestJson() {}

  static Map<String, Object> encode(Manifest manifest) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("outputFormat", manifest.outputFormat());
    root.put("documents", manifest.documents());
    manifest.schema().ifPresent(schema -> root.put("schema", SchemaJson.toMap(schema)));
    manifest.dynamicAnalyzer().ifPresent(name -> root.put(DYNAMIC_ANALYZER, name));
    if (manifest.lastVersion() > 1) {
      root.put(LAST_VERSION, manifest.lastVersion());
    }
    Routing routing = manifest.routing().orElse(null);
    if (routing != null) {
      root.put("routing", routing.name());
    }
    List<Object> shards = new ArrayList<>();
    for (ShardInfo shard : manifest.shards()) {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("name", shard.name());
      if (routing != null) {
        members.put("range", routing.range(shards.size()).toString());
      }
      members.put("documents", shard.documents());
      members.put("files", shard.files().stream().map(ManifestJson::encode).toList());
      shards.add(members);
    }
    root.put("shards", shards);
    if (!manifest.attachments().isEmpty()) {
      root.put(
          ATTACHMENTS,
          manifest.attachments().stream().map(ManifestJson::encodeAttachment).toList());
    }
    return root;
  }

  static Manifest decode(String source, JsonValue root) throws IOException {
    Manifest manifest = decodeContent(source, root);
    if (root.find(DYNAMIC_ANALYZER).isPresent()) {
      manifest = manifest.withDynamicAnalyzer(root.get(DYNAMIC_ANALYZER).asString());
    }
    return root.find(LAST_VERSION).isPresent()
        ? manifest.withLastVersion(root.get(LAST_VERSION).asLong())
        : manifest;
  }

  private static Manifest decodeContent(String source, JsonValue root) throws IOException {
    Optional<JsonValue> schema = root.find("schema");
    List<JsonValue> entries = root.get("shards").asList();
    Routing routing =
        root.find("routing").isPresent()
            ? decodeRouting(root.get("routing"), entries.size())
            : null;
    List<ShardInfo> shards = new ArrayList<>();
    for (JsonValue shard : entries) {
      if (routing != null) {
        String range = routing.range(shards.size()).toString();
        if (!shard.get("range").asString().equals(range)) {
          throw shard.get("range").error("this shard's range must be " + range + ".");
        }
      }
      shards.add(
          new ShardInfo(
              shard.get("name").asString(), shard.get("documents").asLong(), decodeFiles(shard)));
    }
    List<ShardInfo> attachments = new ArrayList<>();
    if (root.find(ATTACHMENTS).isPresent()) {
      for (JsonValue folder : root.get(ATTACHMENTS).asList()) {
        attachments.add(new ShardInfo(folder.get("name").asString(), 0, decodeFiles(folder)));
      }
    }
    return new Manifest(
        root.get("outputFormat").asString(),
        schema.isPresent() ? SchemaJson.fromMap(source, schema.get().toPlain()) : null,
        routing,
        shards,
        attachments);
  }

  private static Routing decodeRouting(JsonValue name, int shards) throws IOException {
    try {
      return Routing.named(name.asString(), shards);
    } catch (IllegalArgumentException e) {
      throw name.error(String.valueOf(e.getMessage()));
    }
  }

  private static List<FileInfo> decodeFiles(JsonValue folder) throws IOException {
    List<FileInfo> files = new ArrayList<>();
    for (JsonValue file : folder.get("files").asList()) {
      files.add(
          new FileInfo(
              file.get("name").asString(),
              file.get("length").asLong(),
              file.get("checksum").asHex()));
    }
    return files;
  }

  private static Map<String, Object> encodeAttachment(ShardInfo folder) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", folder.name());
    members.put("files", folder.files().stream().map(ManifestJson::encode).toList());
    return members;
  }

  private static Map<String, Object> encode(FileInfo file) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", file.name());
    members.put("length", file.length());
    members.put("checksum", Json.hex(file.checksum()));
    return members;
  }
}
