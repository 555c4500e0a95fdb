package io.shardwright.deployer.internal.store.log;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonTimes;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.json.SealedJson;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A log entry's bytes. */
public final class LogEntryJson {
  private static final int FORMAT_VERSION = 1;

  private LogEntryJson() {}

  static byte[] write(LogEntry entry) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("sequence", entry.sequence());
    root.put("id", entry.id());
    root.put("action", entry.action());
    root.put("time", entry.time().toString());
    root.put("lastVersion", entry.lastVersion());
    root.putAll(members(entry.access()));
    root.put("versions", entry.versions().stream().map(LogEntryJson::members).toList());
    root.put("removed", entry.removed().stream().map(FolderName::toString).toList());
    return SealedJson.write(FORMAT_VERSION, root);
  }

  static LogEntry read(String source, byte[] bytes) throws IOException {
    return SealedJson.read(source, bytes, FORMAT_VERSION, LogEntryJson::entry);
  }

  /** Returns a group and permissions as the log has them. */
  public static Map<String, Object> members(FileAccess access) {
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

  private static LogEntry entry(JsonValue root) throws JsonException {
    return new LogEntry(
        root.get("sequence").asLong(),
        root.get("id").asString(),
        root.get("action").asString(),
        JsonTimes.parse(root.get("time")),
        root.get("lastVersion").asLong(),
        new FileAccess(
            root.find("group", JsonValue::asString).orElse(null),
            root.find("permissions", JsonValue::asString).map(FileAccess::parseMode).orElse(null)),
        root.get("versions").asList(LogEntryJson::version),
        root.get("removed").asList(LogEntryJson::folder));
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
