package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.TextTable;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The body of {@code /v1/status} as tables. */
final class StatusPrinter {
  private final TextTable nodes = new TextTable("<<>", "NODE", "STATE", "REPLICAS");
  private final TextTable versions =
      new TextTable("<><>>>", "INDEX", "VERSION", "STATE", "SHARDS", "DOCUMENTS", "SIZE");
  private final TextTable shards =
      new TextTable("<><>><", "INDEX", "VERSION", "SHARD", "DOCUMENTS", "SIZE", "REPLICAS");
  private final TextTable errors = new TextTable("<<", "WHERE", "ERROR");
  private final Map<String, Long> replicasByNode = new HashMap<>();

  private StatusPrinter() {}

  static void print(JsonValue status, PrintStream out) throws JsonException {
    StatusPrinter text = new StatusPrinter();
    text.noteError("store", status.get("store"));
    for (JsonValue index : status.get("indexes").asList()) {
      String name = index.get("name").asString();
      text.noteError(name, index);
      for (JsonValue version : index.get("versions").asList()) {
        text.addVersion(name, version);
      }
    }
    for (JsonValue node : status.get("nodes").asList()) {
      String name = node.get("name").asString();
      text.nodes.add(
          name,
          node.get("state").asString(),
          Units.count(text.replicasByNode.getOrDefault(name, 0L)));
      text.noteError(name, node);
    }
    for (TextTable table : List.of(text.nodes, text.versions, text.shards)) {
      if (!table.isEmpty()) {
        table.print(out);
        out.println();
      }
    }
    if (text.errors.isEmpty()) {
      out.println(text.nodes.isEmpty() ? "No node is running." : "No errors.");
    } else {
      text.errors.print(out);
    }
  }

  private void addVersion(String index, JsonValue version) throws JsonException {
    String number = Long.toString(version.get("number").asLong());
    List<JsonValue> all = version.get("shards").asList();
    versions.add(
        index,
        number,
        version.get("state").asString(),
        all.isEmpty() ? "-" : Units.count(all.size()),
        documents(version, version),
        Units.bytes(version.get("bytes").asLong()));
    for (JsonValue shard : all) {
      String name = shard.get("name").asString();
      List<String> replicas = new ArrayList<>();
      for (JsonValue replica : shard.get("replicas").asList()) {
        String node = replica.get("node").asString();
        String state = replica.get("state").asString();
        replicas.add(state.equals("serving") ? node : node + " (" + state + ")");
        replicasByNode.merge(node, state.equals("failed") ? 0L : 1L, Long::sum);
        noteError(index + " " + number + " " + name + " on " + node, replica);
      }
      shards.add(
          index,
          number,
          name,
          documents(version, shard),
          Units.bytes(shard.get("bytes").asLong()),
          replicas.isEmpty() ? "none" : String.join(", ", replicas));
    }
  }

  /** Content has no documents to count. */
  private static String documents(JsonValue version, JsonValue part) throws JsonException {
    String format = version.find("format", JsonValue::asString).orElse(Manifest.NATIVE);
    boolean counted = format.equals(Manifest.NATIVE) || format.equals(Manifest.LUCENE);
    return counted ? Units.count(part.get("documents").asLong()) : "-";
  }

  private void noteError(String where, JsonValue part) throws JsonException {
    part.find("error", JsonValue::asString).ifPresent(error -> errors.add(where, error));
  }
}
