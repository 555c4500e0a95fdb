package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.command.DeployOptions;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.job.BuildJob;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.runtime.JobRunner;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;

/** What {@code build} and {@code reshard} do before, with and after their job. */
final class JobSteps implements Closeable {
  private final Context context;
  private final DeployOptions deploy;
  private final Instant started = Instant.now();
  private final Configuration configuration;
  private final JobRunner runner;

  /** Tells a person of a finished build. */
  interface Printer {
    void print(PrintStream out, Build build, Duration time) throws IOException;
  }

  JobSteps(Context context, DeployOptions deploy) {
    this.context = context;
    this.deploy = deploy;

    runner = BuildJob.runnerFor(context.configuration());
    configuration = new JobConf(context.configuration());
  }

  Configuration configuration() {
    return configuration;
  }

  /** Fails now if the output could not be published or deployed, or would harm the base. */
  OutputFolder output(String path, boolean overwrite, Optional<BaseIndex> base) throws IOException {
    OutputFolder folder = OutputFolder.at(context.path(path), overwrite, configuration);
    if (base.isPresent()) {
      folder.requireApartFrom(base.get().named().path(), "base");
    }
    if (deploy.isRequested()) {
      folder.requireOutside(deploy.validate(context), "store");
    }
    if (!folder.hasStaging()) {
      folder.requireReplaceable(); // Otherwise the folder may be this very command's result.
    }
    return folder;
  }

  /** Returns how the job would run. */
  TaskPlan plan(BuildSettings settings, BuildInput input) throws IOException {
    return runner.plan(input.workload(settings, configuration), new JobConf(configuration));
  }

  /** Builds, reports to the user and to a workflow, and deploys if that is wanted. */
  void run(
      BuildSettings settings, BuildInput input, OutputFolder folder, boolean json, Printer printer)
      throws IOException, InterruptedException {
    try (Progress progress = context.progress();
        BuildJob job = new BuildJob(configuration, runner, input, folder, progress, started)) {
      if (!input.splits().isEmpty()) {
        progress.update("Indexing", 0, Summary.describe(input));
      }
      Build build = job.run(settings);
      build.report().warnings().forEach(warning -> progress.message("Warning: " + warning));
      progress.close();
      Map<String, Object> result = export(build, folder);
      if (!json) {
        printer.print(context.out(), build, Duration.between(started, Instant.now()));
        context.out().flush();
      }
      try {
        if (deploy.isRequested()) {
          if (deploy.moves()) {
            job.close(); // A folder that still holds the staging folder could not be renamed.
          }
          result.put("deploy", deploy.deploy(context, folder.path(), build.reportDigest(), json));
        }
      } finally {
        if (json) {
          context.out().println(Json.compact(result));
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    runner.close();
  }

  /** Hands the results to a workflow, and returns them for {@code --json}. */
  private Map<String, Object> export(Build build, OutputFolder folder) {
    Manifest manifest = build.manifest();
    BuildReport report = build.report();
    report.counts().forEach(context::export);
    context.export("documents", manifest.documents());
    context.export("shards", manifest.shards().size());
    context.export("output", folder.path());

    Map<String, Object> result = new LinkedHashMap<>();
    result.put("output", folder.toString());
    result.put("documents", manifest.documents());
    result.put("shards", manifest.shards().size());
    result.put("bytes", manifest.bytes());
    result.put("started", report.started().toString());
    result.put("finished", report.finished().toString());
    result.put("counts", report.counts());
    result.putAll(report.details());
    return result;
  }
}
