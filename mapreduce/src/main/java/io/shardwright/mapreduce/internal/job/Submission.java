package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.output.StagingFolder;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import io.shardwright.mapreduce.internal.task.BuildFailure;
import io.shardwright.mapreduce.internal.task.FailureFiles;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One job, from its submission to its end. Closing kills it if it was stopped or is doomed. */
final class Submission implements Closeable {
  /** How long the client waits for the output's file system once the job has ended. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final long RETRY_MILLIS = 1_000;

  private final OutputFolder output;
  private final StagingFolder staging;
  private final String jobId;

  /** Null for an earlier job that has ended, and that the runner has forgotten. */
  private final @Nullable RunningJob job;

  private RunningJob.State state;

  /** Either the published index, or at least one failure. */
  record Result(Optional<Build> build, List<BuildFailure> failures) {}

  Submission(OutputFolder output, StagingFolder staging, String jobId, @Nullable RunningJob job) {
    this.output = output;
    this.staging = staging;
    this.jobId = jobId;
    this.job = job;
    state = job == null ? RunningJob.State.SUCCEEDED : RunningJob.State.RUNNING;
  }

  Result await(ShutdownSignal stop, long inputBytes, Progress progress)
      throws IOException, InterruptedException {
    if (job == null) {
      return collect(stop);
    }
    try (JobMonitor monitor = new JobMonitor(job, inputBytes, progress)) {
      while (isRunning(job)) {
        List<BuildFailure> failures = failuresSoFar();
        if (!failures.isEmpty()) {
          return new Result(Optional.empty(), failures);
        }
        stop.pause(job.pollMillis());
      }
      Result result = collect(stop);
      if (result.build().isPresent() || !result.failures().isEmpty()) {
        return result;
      }
      IOException failure = job.failure(monitor.lastTaskError());
      if (state == RunningJob.State.KILLED) {
        throw failure;
      }
      return new Result(
          Optional.empty(), List.of(BuildFailure.of(BuildFailure.Kind.UNEXPECTED, failure)));
    }
  }

  @Override
  public void close() throws IOException {
    try (RunningJob ending = job) {
      if (ending != null && state == RunningJob.State.RUNNING) {
        ending.kill();
      }
    }
  }

  /** If the resource manager is away for too long, the job is left running. */
  private boolean isRunning(RunningJob running) throws IOException {
    try {
      state = running.state();
      return state == RunningJob.State.RUNNING;
    } catch (IOException e) {
      throw leave(e);
    }
  }

  /** The job outlives a NameNode that is away for a while, so the client must too. */
  private List<BuildFailure> failuresSoFar() {
    try {
      staging.keepAlive();
      return readFailures();
    } catch (IOException e) {
      return List.of();
    }
  }

  private List<BuildFailure> readFailures() throws IOException {
    staging.folder().volume().refresh(staging.folder().path());
    return FailureFiles.read(staging.index());
  }

  /** Returns what a job that has ended has left, which may be nothing. */
  private Result collect(ShutdownSignal stop) throws IOException, InterruptedException {
    List<BuildFailure> failures = failuresOnceReachable(stop);
    if (staging.isComplete()) {
      BuildCommitter.publish(output, staging);
    }
    Optional<Build> build = output.buildOf(jobId);
    if (build.isEmpty() && state == RunningJob.State.SUCCEEDED) {
      throw new IOException(
          "The index was built, but another build has replaced it in %s. Give builds that run at the same time outputs of their own."
              .formatted(output));
    }
    return new Result(build, failures);
  }

  private List<BuildFailure> failuresOnceReachable(ShutdownSignal stop)
      throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      try {
        return readFailures();
      } catch (IOException e) {
        if (Instant.now().isAfter(deadline)) {
          throw leave(e);
        }
        stop.pause(RETRY_MILLIS);
      }
    }
  }

  private IOException leave(IOException cause) {
    state = RunningJob.State.FAILED;
    staging.keep();
    return new IOException(
        "Lost sight of %s: %s The same command goes on with it."
            .formatted(jobId, Errors.describe(cause)),
        cause);
  }
}
