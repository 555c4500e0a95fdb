package io.shardwright.mapreduce.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * All that the client tells the tasks and the committer.
 *
 * @param output the folder that the user named
 * @param staging the hidden folder that the job writes to
 * @param started when the command began
 * @param inputs the paths that the user named, for the report
 */
public record JobSpec(
    BuildSettings settings,
    Path output,
    boolean overwrite,
    Path staging,
    Instant started,
    List<String> inputs,
    int inputFiles) {
  private static final String KEY = "shardwright.job.spec";

  public static JobSpec from(Configuration configuration) throws IOException {
    JsonValue json = Json.parse(KEY, configuration.getRaw(KEY).getBytes(UTF_8));
    return new JobSpec(
        BuildSettings.fromJson(json.get("settings")),
        new Path(URI.create(json.get("output").asString())),
        json.get("overwrite").asBoolean(),
        new Path(URI.create(json.get("staging").asString())),
        Instant.parse(json.get("started").asString()),
        json.get("inputs").asList(JsonValue::asString),
        json.get("inputFiles").asInt());
  }

  public void writeTo(Configuration configuration) {
    configuration.set(
        KEY,
        Json.compact(
            Map.of(
                "settings", settings.toJson(),
                "output", output.toUri().toString(),
                "overwrite", overwrite,
                "staging", staging.toUri().toString(),
                "started", started.toString(),
                "inputs", inputs,
                "inputFiles", inputFiles)));
  }
}
