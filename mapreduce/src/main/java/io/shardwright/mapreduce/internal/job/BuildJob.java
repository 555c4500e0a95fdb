package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.output.StagingCleaner;
import io.shardwright.mapreduce.internal.output.StagingFolder;
import io.shardwright.mapreduce.internal.runtime.JobRunner;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import io.shardwright.mapreduce.internal.runtime.local.LocalRunner;
import io.shardwright.mapreduce.internal.runtime.yarn.YarnRunner;
import io.shardwright.mapreduce.internal.task.BuildFailure;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.util.ConfigUtil;
import org.apache.hadoop.security.Credentials;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index of an input, and publishes it in an output folder.
 *
 * <p>The job's staging folder stays until this is closed. If the process dies before that, the same
 * command finds the folder, and goes on where this one was.
 */
public final class BuildJob implements Closeable {
  private final Configuration configuration;
  private final JobRunner runner;
  private final BuildInput input;
  private final OutputFolder output;
  private final Progress progress;
  private final Instant started;
  private final StagingCleaner cleaner;
  private @Nullable StagingFolder staging;
  private String jobId = "";

  public BuildJob(
      Configuration configuration,
      JobRunner runner,
      BuildInput input,
      OutputFolder output,
      Progress progress,
      Instant started) {
    this.configuration = new JobConf(configuration);
    this.runner = runner;
    this.input = input;
    this.output = output;
    this.progress = progress;
    this.started = started;
    cleaner = new StagingCleaner(output, configuration, progress::message);
  }

  /** Returns the runner that the settings name. Call it before they are first used. */
  public static JobRunner runnerFor(Configuration configuration) {
    ConfigUtil.loadResources(); // Reads mapred-site.xml.
    String name = configuration.getTrimmed(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME);
    return name.equals(MRConfig.LOCAL_FRAMEWORK_NAME)
        ? new LocalRunner(configuration)
        : new YarnRunner(configuration);
  }

  /** Runs the build, and returns the index. If it fails, the output folder is as it was. */
  public Build run(BuildSettings settings) throws IOException, InterruptedException {
    String fingerprint = Fingerprint.of(settings, input, configuration);
    try (ShutdownSignal stop = new ShutdownSignal()) {
      try {
        return run(settings, fingerprint, stop);
      } catch (IOException | InterruptedException | RuntimeException e) {
        close(); // While a process that was asked to end still waits for it.
        if (e instanceof InterruptedIOException && output.buildOf(jobId).isPresent()) {
          throw new IOException(
              "The build was stopped, but had already published its index in " + output + ".", e);
        }
        throw e;
      }
    }
  }

  /** Removes the staging folder, and the index that was replaced. */
  @Override
  public void close() {
    if (staging != null) {
      cleaner.discard(staging);
      staging = null;
    }
  }

  private Build run(BuildSettings first, String fingerprint, ShutdownSignal stop)
      throws IOException, InterruptedException {
    BuildSettings settings = first;
    Optional<StagingFolder> earlier = cleaner.recover(fingerprint, this::activityOf);
    while (true) {
      JobConf planned = new JobConf(configuration);
      // Copies share their tokens, and a job's own are cancelled when it ends.
      planned.setCredentials(new Credentials(planned.getCredentials()));
      TaskPlan plan = runner.plan(input.workload(settings, configuration), planned);
      Submission.Result result;
      try (Submission submission =
          earlier.isPresent()
              ? attach(earlier.get())
              : submit(settings, fingerprint, planned, plan)) {
        result = submission.await(stop, input.bytes(), progress);
      }
      if (result.build().isPresent()) {
        return result.build().get();
      }
      Optional<BuildFailure> id =
          result.failures().stream().filter(BuildFailure.Kind.ID_FOUND::matches).findFirst();
      if (id.isPresent()) {
        progress.message(id.get().getMessage() + " Starting again, with ids required.");
        settings = settings.withIds(IdPolicy.REQUIRED);
      } else if (plan.uber()
          && result.failures().stream().allMatch(BuildFailure.Kind.UNEXPECTED::matches)) {
        // Hadoop tries an uber task only once, and it shares its heap with the application master.
        progress.message(Errors.describe(result.failures().get(0)));
        progress.message("Starting again, with a container for each task.");
        configuration.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, false);
      } else {
        throw new IOException(
            FailureText.of(result.failures(), input, configuration), result.failures().get(0));
      }
      close();
      earlier = Optional.empty();
    }
  }

  private Submission submit(
      BuildSettings settings, String fingerprint, JobConf planned, TaskPlan plan)
      throws IOException, InterruptedException {
    output.requireReplaceable();
    StagingFolder fresh = output.stage();
    staging = fresh;
    JobSpec spec =
        new JobSpec(
            settings,
            output.path(),
            output.overwrites(),
            fresh.folder().path(),
            started,
            input.paths().stream().map(Locations::describe).toList(),
            input.listing().files().size());
    List<Path> paths = new ArrayList<>(input.paths());
    paths.add(output.path());
    settings.rebuild().ifPresent(rebuild -> paths.add(rebuild.base()));
    RunningJob job =
        runner.submit(new PlannedJob(planned, spec, fresh.index().path(), plan.mapTasks()), paths);
    jobId = job.id();
    Submission submission = new Submission(output, fresh, job.id(), job);
    try {
      fresh.setJob(new StagingFolder.SubmittedJob(job.id(), fingerprint));
    } catch (IOException e) {
      progress.message("Warning: no other client can attach to this job. " + Errors.describe(e));
    }
    job.trackingUrl().ifPresent(url -> progress.message("Submitted " + job.id() + ": " + url));
    return submission;
  }

  private Submission attach(StagingFolder earlier) throws IOException {
    String id = earlier.job().orElseThrow().id();
    Optional<RunningJob> job = runner.find(id);
    progress.message("Going on with " + id + ", which the same command has started.");
    staging = earlier;
    jobId = id;
    return new Submission(output, earlier, id, job.orElse(null));
  }

  private StagingCleaner.Activity activityOf(String jobId) throws IOException {
    Optional<RunningJob> job = runner.find(jobId);
    if (job.isEmpty()) {
      return StagingCleaner.Activity.UNKNOWN;
    }
    return job.get().state() == RunningJob.State.RUNNING
        ? StagingCleaner.Activity.RUNNING
        : StagingCleaner.Activity.ENDED;
  }
}
