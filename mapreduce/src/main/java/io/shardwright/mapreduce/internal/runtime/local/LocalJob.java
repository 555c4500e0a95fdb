package io.shardwright.mapreduce.internal.runtime.local;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.mapreduce.Job;

/** One job in this process, with its threads and its temporary files. */
final class LocalJob implements RunningJob {
  private static final long POLL_MILLIS = 25;
  private static final long TASK_STOP_MILLIS = 10_000;

  private final Job job;
  private final ThreadGroup threads = new ThreadGroup("local job");
  private final RunnerLog log = new RunnerLog(threads);
  private final TemporaryFolders folders = new TemporaryFolders();

  LocalJob(Job job) {
    this.job = job;
  }

  void start() throws IOException, InterruptedException {
    folders.create(job.getConfiguration());
    // Threads inherit their group, which is how the runner's can be told from all others.
    FutureTask<Job> submission =
        new FutureTask<>(
            () -> {
              job.submit();
              return job;
            });
    new Thread(threads, submission, "submit").start();
    try {
      submission.get();
    } catch (ExecutionException e) {
      throw new IOException(Errors.describe(e), e);
    }
  }

  @Override
  public String id() {
    return job.getJobID().toString();
  }

  @Override
  public Optional<String> trackingUrl() {
    return Optional.empty();
  }

  @Override
  public State state() throws IOException {
    if (!job.isComplete()) {
      return State.RUNNING;
    }
    return job.isSuccessful() ? State.SUCCEEDED : State.FAILED;
  }

  @Override
  public long pollMillis() {
    return POLL_MILLIS;
  }

  @Override
  public Optional<Job> details() {
    return Optional.of(job);
  }

  @Override
  public IOException failure(Optional<String> taskError) {
    awaitThreads();
    Optional<Throwable> cause = log.failure();
    return new IOException(
        "The job failed. "
            + cause.map(Errors::describe).orElse("Run again with --verbose to see why."),
        cause.orElse(null));
  }

  @Override
  public void kill() throws IOException {
    job.killJob();
    awaitThreads();
  }

  @Override
  public void close() {
    awaitThreads();
    log.close();
    folders.close();
  }

  /** Waits for the job's threads: a killed job counts as complete while its tasks still write. */
  private void awaitThreads() {
    long deadline = System.currentTimeMillis() + TASK_STOP_MILLIS;
    Thread[] running = new Thread[threads.activeCount() * 2];
    int count = threads.enumerate(running);
    try {
      for (int i = 0; i < count; i++) {
        if (!running[i].isDaemon()) {
          running[i].join(Math.max(1, deadline - System.currentTimeMillis()));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
