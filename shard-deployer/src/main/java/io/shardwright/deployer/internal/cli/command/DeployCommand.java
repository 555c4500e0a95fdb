package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.json.Json;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    customSynopsis = "shardwright deploy DIR --store STORE --name NAME [OPTIONS]",
    description = "Upload a finished build to a store, verify it, and make it the current version.",
    footer = {
      "  shardwright deploy books-index --store hdfs:///stores --name books \\",
      "      --smoke '100=whale' --group search --permissions 640"
    })
final class DeployCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "A build's folder, or another store's STORE/NAME.")
  String build = "";

  @Option(
      names = "--content",
      paramLabel = "KIND",
      order = 509,
      description =
          "DIR is any folder of shard folders, for the content server of this kind, such as mapfile.")
  @Nullable String kind;

  @Mixin final DeployOptions options = new DeployOptions();

  @Option(
      names = "--dry-run",
      order = 600,
      description = "Pass the gates and checks, and only say what would be done.")
  boolean dryRun;

  @Option(names = "--json", order = 601, description = "Print one JSON object.")
  boolean json;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    String given = kind;
    String content =
        given == null ? null : UsageException.check(() -> Manifest.requireContentKind(given));
    Map<String, Object> result =
        dryRun
            ? options.dryRun(context, context.path(build), content, json)
            : options.deploy(context, context.path(build), null, content, json);
    if (json) {
      context.out().println(Json.compact(result));
    }
  }
}
