package io.shardwright.mapreduce.internal.runtime;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;

/** Plans and starts jobs in one kind of place. */
public interface JobRunner extends Closeable {
  /** Divides the work into tasks, and writes what they need into a job's settings. */
  TaskPlan plan(Workload work, JobConf settings) throws IOException;

  /**
   * Starts a planned job.
   *
   * @param paths places on all the file systems that the job uses
   */
  RunningJob submit(Job job, List<Path> paths) throws IOException, InterruptedException;

  /** Returns a job that an earlier client submitted, if it can be found. */
  Optional<RunningJob> find(String jobId) throws IOException;
}
