package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Cli;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.cli.command.DeployOptions;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code build} command. */
@Command(
    customSynopsis = "shardwright build -i PATH... -o DIR [OPTIONS]",
    description = "Build a sharded index of files with one MapReduce job.",
    footer = {
      "  shardwright build -i books.jsonl -o books-index",
      "  shardwright build -i 'exports/*.csv' --dry-run > schema.json",
      "  shardwright build -i /data/books -o /builds/books --schema schema.json --shards 16",
      "  shardwright build -i /data/books -o /builds/books --overwrite --store /stores --name books",
      "  shardwright build --base /stores/books -i changes.jsonl -o new --store /stores --name books"
    })
public final class BuildCommand implements Subcommand {
  @Option(
      names = {"-i", "--input"},
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, folders or globs to index. Required, unless --compact is given.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder of the new index.")
  private @Nullable String output;

  @Option(
      names = "--overwrite",
      description = "Replace an index in that folder, once the new one is complete.")
  private boolean overwrite;

  @Option(
      names = "--dry-run",
      description =
          "Write nothing. Show the plan, the formats, the first documents and a schema to save.")
  private boolean dryRun;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin(name = "The index and its fields:")
  private IndexOptions index = new IndexOptions();

  @Mixin(name = "Reading the input:")
  private ReadingOptions reading = new ReadingOptions();

  @Mixin(name = "Changing an index:")
  private BaseOptions changes = new BaseOptions();

  @Mixin(name = "Deploying the result:")
  private DeployOptions deploy = new DeployOptions();

  /** Returns the tool with all of its commands. */
  public static Cli tool() {
    return Commands.standard()
        .with("build", BuildCommand::new)
        .with("reshard", ReshardCommand::new)
        .with("export", ExportCommand::new);
  }

  @Override
  public void run(Context context) throws IOException, InterruptedException {

    if (inputs.isEmpty() && !changes.compacts()) {
      throw new UsageException("Name the files to index with -i or --input.");
    }
    if (output == null && !dryRun) {
      throw new UsageException("Name the output folder with -o, or add --dry-run.");
    }
    try (JobSteps steps = new JobSteps(context, deploy)) {
      run(context, steps);
    }
  }

  private void run(Context context, JobSteps steps) throws IOException, InterruptedException {
    Configuration configuration = steps.configuration();
    BuildSettings checked = index.check(context, configuration, reading.toInputOptions());
    Optional<BaseIndex> base = changes.open(context, configuration);
    if (base.isPresent()) {
      index.requireAgreement(base.get(), changes.compacts(), context, configuration);
    }
    OutputFolder folder = output == null ? null : steps.output(output, overwrite, base);
    BuildInput input = listInput(context, configuration, base);
    if (folder != null) {
      protectInput(context, folder, input);
    }
    BuildSettings settings = complete(checked, base, input, configuration);
    if (folder == null || dryRun) {
      preview(context, steps, settings, input, folder);
    } else {
      steps.run(
          settings,
          input,
          folder,
          json,
          (out, build, time) -> Summary.print(out, build, input, time));
    }
  }

  private void preview(
      Context context,
      JobSteps steps,
      BuildSettings settings,
      BuildInput input,
      @Nullable OutputFolder folder)
      throws IOException {
    PrintStream err = context.err();
    err.println("Dry run: nothing is written.");
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("dryRun", true);
    result.put(
        "plan",
        BuildPreview.ofJob(
            err, steps.plan(settings, input), input.splits().size(), settings.plan().shards()));
    if (folder != null) {
      result.putAll(BuildPreview.ofOutput(err, folder));
    }
    if (deploy.isRequested()) {
      result.put("deploy", deploy.preview(context));
    }
    new DryRun(context, steps.configuration(), input, json ? Optional.of(result) : Optional.empty())
        .run(settings);
  }

  private BuildSettings complete(
      BuildSettings checked,
      Optional<BaseIndex> base,
      BuildInput input,
      Configuration configuration)
      throws IOException {
    return base.isPresent()
        ? changes.settings(base.get(), checked)
        : index.complete(checked, input, configuration);
  }

  private BuildInput listInput(
      Context context, Configuration configuration, Optional<BaseIndex> base) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String input : inputs) {
      paths.add(context.path(input));
    }
    return base.isPresent()
        ? BuildInput.ofAny(
            paths,
            paths.isEmpty() ? InputOptions.DEFAULTS : reading.toInputOptions(),
            configuration)
        : BuildInput.of(paths, reading.toInputOptions(), configuration);
  }

  private void protectInput(Context context, OutputFolder folder, BuildInput input)
      throws IOException {
    if (!folder.folder().exists()) {
      return;
    }
    for (Path path : input.paths()) {
      folder.requireOutside(path, "input");
    }
    for (InputFile file : input.listing().files()) {
      folder.requireOutside(file.path(), "input");
    }
    if (index.schemaFile().isPresent()) {
      folder.requireOutside(context.path(index.schemaFile().get()), "schema");
    }
  }
}
