package io.shardwright.mapreduce.internal.runtime.yarn;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Cluster;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.jspecify.annotations.Nullable;

/** A job on YARN. Hadoop's own client would ask the history server about a job that has ended. */
final class YarnJob implements RunningJob {
  private static final long QUICKEST_POLL_MILLIS = 100;
  private static final long SLOWEST_POLL_MILLIS = 3_000;
  private static final long MASTER_KILL_SECONDS = 20;

  /** A client learns of the end of a job at most this share of its time late. */
  private static final int POLLS_PER_LIFETIME = 200;

  private final YarnClient client;
  private final JobID id;
  private final Configuration configuration;
  private final long started = System.nanoTime();
  private volatile @Nullable Job job;
  private String trackingUrl = "";
  private String diagnostics = "";
  private State state = State.RUNNING;

  YarnJob(YarnClient client, Job job, Configuration configuration) {
    this(client, job.getJobID(), configuration);
    this.job = job;
    trackingUrl = job.getTrackingURL();
  }

  private YarnJob(YarnClient client, JobID id, Configuration configuration) {
    this.client = client;
    this.id = id;
    this.configuration = configuration;
  }

  static Optional<RunningJob> find(YarnClient client, JobID id, Configuration configuration)
      throws IOException {
    YarnJob found = new YarnJob(client, id, configuration);
    return found.update() ? Optional.of(found) : Optional.empty();
  }

  @Override
  public String id() {
    return id.toString();
  }

  @Override
  public Optional<String> trackingUrl() {
    return Optional.of(trackingUrl);
  }

  @Override
  public State state() throws IOException {
    if (state == State.RUNNING && !update()) {
      state = State.FAILED;
      diagnostics = "The resource manager no longer knows it, so it may have been restarted.";
    }
    return state;
  }

  @Override
  public long pollMillis() {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started) / POLLS_PER_LIFETIME;
    return Math.max(QUICKEST_POLL_MILLIS, Math.min(SLOWEST_POLL_MILLIS, millis));
  }

  @Override
  public Optional<Job> details() throws IOException, InterruptedException {
    if (job == null) {
      job = new Cluster(configuration).getJob(id);
    }
    return Optional.ofNullable(job);
  }

  @Override
  public IOException failure(Optional<String> taskError) {
    boolean killed = state == State.KILLED;
    boolean byTask = !killed && diagnostics.contains("tasks failed");
    String reason = byTask ? taskError.orElse(diagnostics) : diagnostics;
    String brief = reason.split("\\R\\s*at ", 2)[0].strip().replaceFirst("^Error: ", "");
    String advice =
        brief.contains("heap space") || brief.contains("memory limit")
            ? "\nRaise mapreduce.map.memory.mb or mapreduce.reduce.memory.mb with -D."
            : "";
    return new IOException(
        "The job %s %s: %s%s\nIts logs are at %s"
            .formatted(id, killed ? "was killed" : "failed", brief, advice, trackingUrl));
  }

  /**
   * The application master is asked first, since it stops its tasks and cleans up after itself. If
   * its node is lost, Hadoop's client would wait for many minutes.
   */
  @Override
  public void kill() throws IOException {
    FutureTask<Job> asking =
        new FutureTask<>(
            () -> {
              Job known = details().orElseThrow();
              known.killJob();
              return known;
            });
    Daemons.named("kill").newThread(asking).start();
    try {
      asking.get(MASTER_KILL_SECONDS, TimeUnit.SECONDS);
      return;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      if (state() != State.RUNNING) {
        return;
      }
    }
    try {
      client.killApplication(application());
    } catch (YarnException e) {
      throw new IOException("Cannot kill " + id + ": " + Errors.describe(e), e);
    }
  }

  @Override
  public void close() {}

  /** Returns false if the resource manager does not know the job. */
  private boolean update() throws IOException {
    ApplicationReport report;
    try {
      report = client.getApplicationReport(application());
    } catch (ApplicationNotFoundException e) {
      return false;
    } catch (YarnException e) {
      throw new IOException("Cannot learn the state of " + id + ": " + Errors.describe(e), e);
    }
    trackingUrl = Objects.toString(report.getTrackingUrl(), trackingUrl);
    diagnostics = Objects.toString(report.getDiagnostics(), "");
    state =
        switch (report.getFinalApplicationStatus()) {
          case UNDEFINED -> State.RUNNING;
          case SUCCEEDED -> State.SUCCEEDED;
          case KILLED -> State.KILLED;
          default -> State.FAILED;
        };
    return true;
  }

  private ApplicationId application() {
    return TypeConverter.toYarn(id).getAppId();
  }
}
