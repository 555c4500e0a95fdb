package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.output.StagingFolder;
import io.shardwright.mapreduce.internal.task.BuildFailure;
import io.shardwright.mapreduce.internal.task.FailureFiles;
import io.shardwright.mapreduce.internal.task.ShardResult;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * Ends a job: it gathers the shards, accounts for every record, writes the manifest and the report,
 * and publishes the index. A second application master can do all of it again.
 */
final class BuildCommitter extends FileOutputCommitter {
  BuildCommitter(TaskAttemptContext context) throws IOException {
    super(FileOutputFormat.getOutputPath(context), context);
  }

  /** Overrides the settings of a site that could lose records. */
  static void configure(Configuration job) {
    // Version 2 moves an attempt's files one by one, so a killed attempt may leave half a shard.
    job.setInt(FILEOUTPUTCOMMITTER_ALGORITHM_VERSION, 1);
    job.setBoolean(FILEOUTPUTCOMMITTER_CLEANUP_SKIPPED, false);
    job.setBoolean(FILEOUTPUTCOMMITTER_CLEANUP_FAILURES_IGNORED, false);
    job.setBoolean(SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    job.setInt(MRJobConfig.MAP_FAILURES_MAX_PERCENT, 0);
    job.setInt(MRJobConfig.REDUCE_FAILURES_MAXPERCENT, 0);
    job.setBoolean(MRJobConfig.SETUP_CLEANUP_NEEDED, true);
  }

  /**
   * An uber task has no second attempt beside it, so it commits at once. Hadoop would have it sleep
   * for a second before the application master gives leave.
   */
  @Override
  public boolean needsTaskCommit(TaskAttemptContext context) throws IOException {
    if (context.getConfiguration().getBoolean("mapreduce.task.uberized", false)
        && super.needsTaskCommit(context)) {
      commitTask(context);
    }
    return super.needsTaskCommit(context);
  }

  @Override
  public boolean isCommitJobRepeatable(JobContext context) {
    return true;
  }

  @Override
  public void commitJob(JobContext context) throws IOException {
    Configuration configuration = context.getConfiguration();
    JobSpec spec = JobSpec.from(configuration);
    String jobId = context.getJobID().toString();
    OutputFolder output =
        new OutputFolder(Folder.of(spec.output(), configuration), spec.overwrite(), configuration);
    StagingFolder staging = output.stagingAt(spec.staging());
    Folder index = staging.index();
    index.volume().refresh(index.path());
    if (!staging.isComplete()) {
      if (output.buildOf(jobId).isPresent()) {
        return;
      }
      staging.requireIntact();
      super.commitJob(context);
      try {
        IndexFinisher.finish(index, spec, jobId);
      } catch (BuildFailure failure) {
        throw FailureFiles.write(index, "commit-" + UUID.randomUUID(), failure);
      }
      staging.markComplete();
    }
    publish(output, staging);
  }

  /** Publishes a complete index. The client does this if the job ended just before. */
  static void publish(OutputFolder output, StagingFolder staging) throws IOException {
    Folder index = staging.index();
    for (String name : List.of(PENDING_DIR_NAME, ShardResult.FOLDER, FailureFiles.FOLDER)) {
      index.volume().delete(index.child(name));
    }
    output.publish(staging);
  }
}
