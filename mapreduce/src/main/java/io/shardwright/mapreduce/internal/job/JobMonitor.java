package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import io.shardwright.mapreduce.internal.task.BuildCounter;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.jspecify.annotations.Nullable;

/**
 * Shows a job's progress, and its failed attempts as they happen. It has a thread of its own, since
 * Hadoop's client waits for minutes when an application master or the history server is away.
 */
final class JobMonitor implements Closeable {
  private static final int EVENTS_PER_CALL = 1_000;
  private static final int FAILURES_SHOWN = 10;
  private static final long LAST_LOOK_SECONDS = 5;

  /** Adding up Hadoop's counters is slow, so they are asked for less often than the job's state. */
  private static final long SHORTEST_PAUSE_MILLIS = 1_000;

  private static final int POLLS_PER_LOOK = 20;

  private final RunningJob job;
  private final long inputBytes;
  private final Progress progress;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Thread thread;
  private volatile boolean wantsLastLook;
  private volatile @Nullable String lastTaskError;
  private int eventsSeen;
  private int failuresSeen;

  JobMonitor(RunningJob job, long inputBytes, Progress progress) {
    this.job = job;
    this.inputBytes = inputBytes;
    this.progress = progress;
    thread = Daemons.named("job monitor").newThread(this::watch);
    thread.start();
  }

  /** Returns the last error of a task, once the job has failed. */
  Optional<String> lastTaskError() throws InterruptedException {
    wantsLastLook = true;
    close();
    thread.join(TimeUnit.SECONDS.toMillis(LAST_LOOK_SECONDS));
    return Optional.ofNullable(lastTaskError);
  }

  @Override
  public synchronized void close() {
    ended.countDown();
  }

  private void watch() {
    try {
      while (!ended.await(
          Math.max(SHORTEST_PAUSE_MILLIS, POLLS_PER_LOOK * job.pollMillis()),
          TimeUnit.MILLISECONDS)) {
        look();
      }
      if (wantsLastLook) {
        look();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void look() throws InterruptedException {
    try {
      Optional<Job> details = job.details();
      if (details.isPresent()) {
        readFailures(details.get());
        showProgress(details.get());
      }
    } catch (IOException e) {
      show(() -> progress.update("Waiting for the cluster", 0, ""));
    }
  }

  private void readFailures(Job details) throws IOException, InterruptedException {
    TaskCompletionEvent[] events;
    do {
      events = details.getTaskCompletionEvents(eventsSeen, EVENTS_PER_CALL);
      for (TaskCompletionEvent event : events) {
        if (event.getStatus() == TaskCompletionEvent.Status.FAILED
            || event.getStatus() == TaskCompletionEvent.Status.TIPFAILED) {
          noteFailure(event, details.getTaskDiagnostics(event.getTaskAttemptId()));
        }
        eventsSeen++;
      }
    } while (events.length == EVENTS_PER_CALL);
  }

  private void noteFailure(TaskCompletionEvent event, String @Nullable [] errors) {
    Optional<String> error =
        Stream.ofNullable(errors).flatMap(Stream::of).filter(text -> !text.isBlank()).findFirst();
    if (error.isPresent()) {
      lastTaskError = error.get();
      if (++failuresSeen <= FAILURES_SHOWN) {
        String line = error.get().strip().lines().findFirst().orElseThrow();
        show(() -> progress.message("The task " + event.getTaskAttemptId() + " failed. " + line));
      }
    }
  }

  private void showProgress(Job details) throws IOException, InterruptedException {
    JobStatus status = details.getStatus();
    Counters counters = status.getState() == JobStatus.State.RUNNING ? details.getCounters() : null;
    if (counters == null) {
      if (!status.isJobComplete()) {
        show(() -> progress.update("Waiting for the cluster", 0, ""));
      }
    } else if (status.getMapProgress() < 1 || status.getReduceProgress() == 0) {
      // The local runner's map progress jumps to 1 whenever a task ends.
      long bytes = counters.findCounter(BuildCounter.INPUT_BYTES).getValue();
      long rejects = counters.findCounter(BuildCounter.REJECTS).getValue();
      double done = inputBytes > 0 ? (double) bytes / (double) inputBytes : status.getMapProgress();
      String detail =
          Units.count(counters.findCounter(BuildCounter.RECORDS).getValue(), "record")
              + ", "
              + Units.bytes(bytes)
              + (rejects == 0 ? "" : ", " + Units.count(rejects) + " rejected");
      show(() -> progress.update("Indexing", done, detail));
    } else {
      // Hadoop counts a reducer as done once it has read its runs, which is before the long merge.
      long written = counters.findCounter(BuildCounter.SHARDS).getValue();
      int shards = details.getNumReduceTasks();
      double done = 0.25 * status.getReduceProgress() + 0.75 * (double) written / shards;
      show(
          () ->
              progress.update(
                  "Writing shards", done, Units.count(written) + " of " + Units.count(shards)));
    }
  }

  /** An answer that comes after the job's end must not overwrite what the command prints then. */
  private synchronized void show(Runnable output) {
    if (ended.getCount() > 0) {
      output.run();
    }
  }
}
