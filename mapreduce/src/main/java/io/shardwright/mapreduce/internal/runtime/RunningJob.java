package io.shardwright.mapreduce.internal.runtime;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.mapreduce.Job;

/** A job that was submitted. Closing it frees what this process holds for it, once it has ended. */
public interface RunningJob extends Closeable {
  /** How far a job is. */
  enum State {
    RUNNING,
    SUCCEEDED,
    FAILED,
    KILLED
  }

  String id();

  /** Returns the address of the job's web page, if it has one. */
  Optional<String> trackingUrl();

  State state() throws IOException;

  /** Returns how long to wait before asking for the state again. */
  long pollMillis();

  /** Returns Hadoop's view of the job, for its counters and its tasks. Calls on it may be slow. */
  Optional<Job> details() throws IOException, InterruptedException;

  /** Returns why the job failed, given the last error that one of its tasks reported. */
  IOException failure(Optional<String> taskError);

  /** Ends the job, and waits until it has. */
  void kill() throws IOException;
}
