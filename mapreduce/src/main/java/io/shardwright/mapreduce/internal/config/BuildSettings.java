package io.shardwright.mapreduce.internal.config;

import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.document.RecordRules;
import io.shardwright.mapreduce.internal.document.UpdateSemantics;
import io.shardwright.mapreduce.internal.document.coerce.Notation;
import io.shardwright.routing.Routing;
import io.shardwright.schema.SchemaJson;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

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
    ShardFormat format,
    Budgets budgets,
    Optional<Rebuild> rebuild) {

  /** Returns which shard takes an id. A build on a base routes as the base's manifest says. */
  public Routing routing() {
    return rebuild
        .map(base -> Routing.named(base.routing(), plan.shards()))
        .orElseGet(() -> format.routing(plan.shards()));
  }

  public BuildSettings withPlan(BuildPlan other) {
    return new BuildSettings(other, rules, rejectLimit, maxSegments, format, budgets, rebuild);
  }

  public BuildSettings withRules(RecordRules other) {
    return new BuildSettings(plan, other, rejectLimit, maxSegments, format, budgets, rebuild);
  }

  public BuildSettings onBase(Rebuild base) {
    return new BuildSettings(
        plan, rules, rejectLimit, maxSegments, format, budgets, Optional.of(base));
  }

  public BuildSettings withIds(IdPolicy policy) {
    return withRules(rules.withIds(policy));
  }

  public Map<String, Object> toJson() {
    Notation notation = rules.notation();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("schema", SchemaJson.toMap(plan.schema()));
    plan.dynamicAnalyzer().ifPresent(name -> json.put("dynamicAnalyzer", name));
    json.put("shards", plan.shards());
    json.put("duplicates", Duplicates.format(plan.duplicates()));
    json.put("ids", rules.ids().name());
    json.put("maxIdLength", rules.maxIdLength());
    json.put("maxDistinctFields", rules.maxDistinctFields());
    json.put("decimalSeparator", notation.decimalSeparator().name());
    json.put("dateOrder", notation.dateOrder().name());
    json.put("datePatterns", notation.datePatterns());
    json.put("epochUnit", notation.epochUnit().name());
    json.put("zone", notation.zone().getId());
    rules.transform().ifPresent(name -> json.put("transform", name));
    json.put("maxRejects", rejectLimit.toString());
    json.put("maxSegments", maxSegments);
    json.put("format", format.name());
    json.put("mapBudget", budgets.map());
    json.put("reduceBudget", budgets.reduce());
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
            new Notation(
                Notation.DecimalSeparator.valueOf(json.get("decimalSeparator").asString()),
                Notation.DateOrder.valueOf(json.get("dateOrder").asString()),
                json.get("datePatterns").asList(JsonValue::asString),
                Notation.EpochUnit.valueOf(json.get("epochUnit").asString()),
                ZoneId.of(json.get("zone").asString())),
            json.find("transform").map(JsonValue::toPlain).map(String::valueOf),
            json.find("semantics")
                .map(name -> UpdateSemantics.valueOf(String.valueOf(name.toPlain())))),
        RejectLimit.parse(json.get("maxRejects").asString()),
        json.get("maxSegments").asInt(),
        ShardFormat.find(json.get("format").asString()).orElseThrow(),
        new Budgets(json.get("mapBudget").asLong(), json.get("reduceBudget").asLong()),
        rebuild);
  }
}
