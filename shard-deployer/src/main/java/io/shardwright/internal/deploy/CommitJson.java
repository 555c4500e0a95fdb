package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Access;
import io.shardwright.internal.json.JsonException;
import io.shardwright.internal.json.JsonTimes;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.json.SealedJson;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A log entry's bytes. */
public final class CommitJson {
  private static final int FORMAT_VERSION = 1;

  private CommitJson() {}

  static byte[] write(Commit commit) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("sequence", commit.sequence());
    root.put("id", commit.id());
    root.put("action", commit.action());
    root.put("time", commit.time().toString());
    root.put("lastVersion", commit.lastVersion());
    root.putAll(members(commit.access()));
    root.put("versions", commit.versions().stream().map(CommitJson::members).toList());
    root.put("removed", commit.removed().stream().map(FolderName::toString).toList());
    return SealedJson.write(FORMAT_VERSION, root);
  }

  static Commit read(String source, byte[] bytes) throws IOException {
    return SealedJson.read(source, bytes, FORMAT_VERSION, CommitJson::commit);
  }

  /** Returns a group and permissions as the log has them. */
  public static Map<String, Object> members(Access access) {
    Map<String, Object> members = new LinkedHashMap<>();
    Optional.ofNullable(access.group()).ifPresent(group -> members.put("group", group));
    Optional.ofNullable(access.mode())
        .ifPresent(mode -> members.put("permissions", Integer.toOctalString(mode)));
    return members;
  }

  /** Returns a version as the log has it. */
  public static Map<String, Object> members(VersionRecord version) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("version", version.number());
    members.put("folder", version.folder().toString());
    members.put("manifestSha256", version.manifestDigest());
    members.put("documents", version.documents());
    members.put("shards", version.shards());
    members.put("bytes", version.bytes());
    members.put("buildStarted", version.buildStarted().toString());
    members.put("deployed", version.deployed().toString());
    members.put("replaced", version.replaced());
    Optional.ofNullable(version.retired())
        .ifPresent(time -> members.put("retired", time.toString()));
    return members;
  }

  private static Commit commit(JsonValue root) throws JsonException {
    return new Commit(
        root.get("sequence").asLong(),
        root.get("id").asString(),
        root.get("action").asString(),
        JsonTimes.parse(root.get("time")),
        root.get("lastVersion").asLong(),
        new Access(
            root.find("group", JsonValue::asString).orElse(null),
            root.find("permissions", JsonValue::asString).map(Access::parseMode).orElse(null)),
        root.get("versions").asList(CommitJson::version),
        root.get("removed").asList(CommitJson::folder));
  }

  private static VersionRecord version(JsonValue version) throws JsonException {

    return new VersionRecord(
        version.get("version").asLong(),
        folder(version.get("folder")),
        version.get("manifestSha256").asString(),
        version.get("documents").asLong(),
        version.get("shards").asInt(),
        version.get("bytes").asLong(),
        JsonTimes.parse(version.get("buildStarted")),
        JsonTimes.parse(version.get("deployed")),
        version.get("replaced").asLong(),
        version.find("retired", JsonTimes::parse).orElse(null));
  }

  private static FolderName folder(JsonValue name) throws JsonException {
    return FolderName.parse(name.asString())
        .orElseThrow(() -> name.error("this is not the name of a version's folder."));
  }
}
