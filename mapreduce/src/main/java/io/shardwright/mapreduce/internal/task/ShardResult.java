package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SchemaJson;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a reducer tells the committer, in a file that is committed together with its shard.
 *
 * @param rounded the stored values that lost digits in Lucene output
 * @param recordCounts what the reducer itself counted
 * @param input what is known of the whole input; only the first shard's reducer has it
 */
public record ShardResult(
    ShardInfo shard,
    long superseded,
    long rounded,
    RecordCounts recordCounts,
    Optional<Input> input) {
  /** The folder in the job's output. */
  public static final String FOLDER = "_results";

  /** The schema that the input gave, and the sum of all mappers' counts. */
  public record Input(Schema schema, RecordCounts recordCounts) {}

  /** Returns the results in a finished job's output, in the order of the shards. */
  public static List<ShardResult> readAll(Folder output) throws IOException {
    return JsonFiles.readAll(output.resolve(FOLDER), ShardResult::fromJson);
  }

  void write(Directory folder) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", shard.name());
    json.put("documents", shard.documents());
    json.put("superseded", superseded);
    json.put("rounded", rounded);
    json.put("ownRecordCounts", recordCounts.toJson());
    json.put(
        "files",
        shard.files().stream()
            .map(
                file ->
                    Map.of(
                        "name", file.name(), "length", file.length(), "checksum", file.checksum()))
            .toList());
    if (input.isPresent()) {
      json.put("schema", SchemaJson.toMap(input.get().schema()));
      json.put("recordCounts", input.get().recordCounts().toJson());
    }
    JsonFiles.write(folder, shard.name(), json);
  }

  private static ShardResult fromJson(JsonValue json) throws IOException {
    List<FileInfo> files =
        json.get("files")
            .asList(
                file ->
                    new FileInfo(
                        file.get("name").asString(),
                        file.get("length").asLong(),
                        file.get("checksum").asInt()));
    Optional<Input> input = Optional.empty();
    if (json.find("recordCounts").isPresent()) {
      RecordCounts recordCounts = RecordCounts.fromJson(json.get("recordCounts"));
      input =
          Optional.of(
              new Input(SchemaJson.fromMap(FOLDER, json.get("schema").toPlain()), recordCounts));
    }
    return new ShardResult(
        ShardInfo.of(json.get("name").asString(), json.get("documents").asLong(), files),
        json.get("superseded").asLong(),
        json.get("rounded").asLong(),
        RecordCounts.fromJson(json.get("ownRecordCounts")),
        input);
  }
}
