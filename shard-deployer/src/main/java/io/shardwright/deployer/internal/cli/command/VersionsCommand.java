package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cli.TextTable;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.LogEntryJson;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.util.json.Json;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "shardwright versions --store STORE --name NAME [--json]",
    description = "List the versions of a deployed index.",
    footer = "  shardwright versions --store hdfs:///stores --name books")
final class VersionsCommand implements Subcommand {
  @Mixin final StoreOptions target = new StoreOptions();

  @Option(names = "--json", order = 600, description = "Print one JSON object.")
  boolean json;

  @Override
  public void run(Context context) throws IOException {
    try (Store store = target.open(context)) {
      LogEntry head = store.head();
      List<VersionRecord> versions =
          store.keptVersions(head).stream()
              .sorted(Comparator.comparingLong(VersionRecord::number))
              .toList();
      context.export("version", head.current().number());
      if (json) {
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("name", store.name());
        root.put("current", head.current().number());
        root.put("versions", versions.stream().map(version -> members(store, version)).toList());
        context.out().println(Json.compact(root));
        return;
      }
      TextTable table =
          new TextTable(
              "><>>><<",
              "VERSION",
              "STATE",
              "DOCUMENTS",
              "SHARDS",
              "SIZE",
              "BUILD STARTED",
              "DEPLOYED");
      for (VersionRecord version : versions) {
        table.add(
            String.valueOf(version.number()),
            version.retired() == null ? "current" : "kept",
            Units.count(version.documents()),
            Units.count(version.shards()),
            Units.bytes(version.bytes()),
            version.buildStarted().truncatedTo(ChronoUnit.SECONDS).toString(),
            version.deployed().truncatedTo(ChronoUnit.SECONDS).toString());
      }
      table.print(context.out());
    }
  }

  private static Map<String, Object> members(Store store, VersionRecord version) {
    Map<String, Object> members = LogEntryJson.members(version);
    members.put("current", version.retired() == null);
    members.put("path", store.folderOf(version).toString());
    return members;
  }
}
