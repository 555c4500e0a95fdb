package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.mapreduce.internal.coerce.Spelling;
import io.shardwright.mapreduce.internal.prepare.IdPolicy;
import io.shardwright.mapreduce.internal.prepare.RecordRules;
import io.shardwright.mapreduce.internal.prepare.UpdateSemantics;
import io.shardwright.schema.SchemaJson;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * What index to make of the records.
 *
 * @param maxSegments the most segments in a shard
 * @param rebuild what the build does with the index that it starts from, if there is one
 */
public record BuildSettings(
    BuildPlan plan,
    RecordRules rules,
    RejectLimit rejectLimit,
    int maxSegments,
    Optional<Rebuild> rebuild) {

  /** Creates the settings of a full build. */
  public BuildSettings(
      BuildPlan plan, RecordRules rules, RejectLimit rejectLimit, int maxSegments) {
    this(plan, rules, rejectLimit, maxSegments, Optional.empty());
  }

  /** Returns the memory at which a mapper emits its runs. It affects the bytes of the index. */
  public static long mapBudget(Configuration configuration) {
    return budget(configuration, "shardwright.map.buffer", 128 << 20);
  }

  /** Returns the memory at which a reducer writes to its disk. It affects the bytes too. */
  public static long reduceBudget(Configuration configuration) {
    return budget(configuration, "shardwright.reduce.buffer", 64 << 20);
  }

  public BuildSettings withIds(IdPolicy policy) {
    return new BuildSettings(plan, rules.withIds(policy), rejectLimit, maxSegments, rebuild);
  }

  public Map<String, Object> toJson() {
    Spelling spelling = rules.spelling();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("schema", SchemaJson.toMap(plan.schema()));
    plan.dynamicAnalyzer().ifPresent(name -> json.put("dynamicAnalyzer", name));
    json.put("shards", plan.shards());
    json.put("duplicates", Duplicates.format(plan.duplicates()));
    json.put("ids", rules.ids().name());
    json.put("maxIdLength", rules.maxIdLength());
    json.put("maxDistinctFields", rules.maxDistinctFields());
    json.put("decimalSeparator", spelling.decimalSeparator().name());
    json.put("dateOrder", spelling.dateOrder().name());
    json.put("datePatterns", spelling.datePatterns());
    json.put("epochUnit", spelling.epochUnit().name());
    json.put("zone", spelling.zone().getId());
    rules.transform().ifPresent(name -> json.put("transform", name));
    json.put("maxRejects", rejectLimit.toString());
    json.put("maxSegments", maxSegments);
    rules.semantics().ifPresent(semantics -> json.put("semantics", semantics.name()));
    rebuild.ifPresent(some -> json.put("rebuild", some.toJson()));
    return json;
  }

  static BuildSettings fromJson(JsonValue json) throws IOException {
    Optional<Rebuild> rebuild =
        json.find("rebuild").isPresent()
            ? Optional.of(Rebuild.fromJson(json.get("rebuild")))
            : Optional.empty();
    return new BuildSettings(
        new BuildPlan(
            SchemaJson.fromMap("the job's schema", json.get("schema").toPlain()),
            json.find("dynamicAnalyzer").map(JsonValue::toPlain).map(String::valueOf),
            json.get("shards").asInt(),
            rebuild.isPresent()
                ? rebuild.get().rule()
                : Duplicates.parse(json.get("duplicates").asString())),
        new RecordRules(
            IdPolicy.valueOf(json.get("ids").asString()),
            json.get("maxIdLength").asInt(),
            json.get("maxDistinctFields").asInt(),
            new Spelling(
                Spelling.DecimalSeparator.valueOf(json.get("decimalSeparator").asString()),
                Spelling.DateOrder.valueOf(json.get("dateOrder").asString()),
                JsonLists.read(json.get("datePatterns"), JsonValue::asString),
                Spelling.EpochUnit.valueOf(json.get("epochUnit").asString()),
                ZoneId.of(json.get("zone").asString())),
            json.find("transform").map(JsonValue::toPlain).map(String::valueOf),
            json.find("semantics")
                .map(name -> UpdateSemantics.valueOf(String.valueOf(name.toPlain())))),
        RejectLimit.parse(json.get("maxRejects").asString()),
        json.get("maxSegments").asInt(),
        rebuild);
  }

  private static long budget(Configuration configuration, String key, long otherwise) {
    String text = configuration.getTrimmed(key, "1");
    long bytes =
        text.matches("\\d{1,10}[kKmM]?|1[gG]") ? configuration.getLongBytes(key, otherwise) : 0;
    if (bytes < 1 || bytes > 1 << 30) {
      throw new IllegalArgumentException(
          key + " takes a size of at most 1g, such as 64m, not '" + text + "'.");
    }
    return bytes;
  }
}
