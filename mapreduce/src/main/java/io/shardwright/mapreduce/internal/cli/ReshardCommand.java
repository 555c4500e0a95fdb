package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cli.command.DeployOptions;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code reshard} command: a build on a base, with no input and another routing. */
@Command(
    description = "Give an index another number of shards, without its input.",
    footer = {
      "  shardwright reshard books-index -o books-16 --shards 16",
      "  shardwright reshard /stores/books -o /builds/books --shards 16 --store /stores --name books"
    })
final class ReshardCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description = "A build's folder, or STORE/NAME for its current version.")
  private String index = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder of the new index.")
  private String output = "";

  @Option(
      names = "--overwrite",
      description = "Replace an index in that folder, once the new one is complete.")
  private boolean overwrite;

  @Option(
      names = "--shards",
      paramLabel = "N",
      required = true,
      description = "The new number of shards.")
  private int shards;

  @Option(
      names = "--segments",
      paramLabel = "N",
      description = "The most segments in a shard. Default: 1.")
  private int segments = 1;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin(name = "Deploying the result:")
  private DeployOptions deploy = new DeployOptions();

  @Override
  public void run(Context context) throws IOException, InterruptedException {

    IndexOptions.inRange("--shards", shards, Routing.MAX_SHARDS);
    IndexOptions.inRange("--segments", segments, Integer.MAX_VALUE);
    try (JobSteps steps = new JobSteps(context, deploy)) {
      Configuration configuration = steps.configuration();
      InputOptions noReading = InputOptions.DEFAULTS;
      BuildSettings defaults =
          IndexOptions.withSegments(segments).check(context, configuration, noReading);
      BaseIndex base = BaseIndex.open(index, context, configuration);
      OutputFolder folder = steps.output(output, overwrite, Optional.of(base));
      BuildSettings settings = base.settings(Rebuild.Kind.RESHARD, shards, defaults);
      BuildInput nothing = BuildInput.ofAny(List.of(), noReading, configuration);
      steps.run(settings, nothing, folder, json, Summary::printHeadline);
    }
  }
}
