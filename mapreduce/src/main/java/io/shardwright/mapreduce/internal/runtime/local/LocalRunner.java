package io.shardwright.mapreduce.internal.runtime.local;

import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.runtime.Defaults;
import io.shardwright.mapreduce.internal.runtime.JobRunner;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import io.shardwright.mapreduce.internal.runtime.Workload;
import io.shardwright.mapreduce.internal.runtime.shuffle.EncryptedDirectory;
import io.shardwright.mapreduce.internal.runtime.shuffle.RunFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Runs jobs in this process, with as many tasks at a time as cores and heap allow. */
public final class LocalRunner implements JobRunner {
  private static final long MEGABYTE = 1 << 20;

  /** On one machine, runs do not pass through the sort buffer, unless they must be encrypted. */
  private static final int SORT_MEGABYTES = 4;

  /** What a task needs beside its budget, and what the client needs beside its tasks. */
  private static final long OVERHEAD = 48 * MEGABYTE;

  private static final String LIBRARY_JARS = "tmpjars";

  /**
   * Prepares a client's settings. Call it before their first use, since Hadoop caches file systems.
   */
  public LocalRunner(Configuration configuration) {
    configuration.setIfUnset("fs.file.impl", PlainLocalFileSystem.class.getName());
  }

  @Override
  public TaskPlan plan(Workload work, JobConf settings) {
    Defaults.offerSortBuffer(settings, SORT_MEGABYTES);
    // A budget counts what is held. Growing the arrays and writing them out takes as much again.
    long mapper =
        2 * work.mapBudget() + settings.getLong(MRJobConfig.IO_SORT_MB, SORT_MEGABYTES) * MEGABYTE;
    Defaults.offer(settings, LocalJobRunner.LOCAL_MAX_MAPS, tasksAtOnce(mapper));
    Defaults.offer(
        settings, LocalJobRunner.LOCAL_MAX_REDUCES, tasksAtOnce(2 * work.reduceBudget()));
    if (!EncryptedDirectory.isWanted(settings)) {
      RunFile.shareDisk(settings);
    }
    settings.setClass(
        MRConfig.SHUFFLE_CONSUMER_PLUGIN, InPlaceShuffle.class, ShuffleConsumerPlugin.class);
    settings.setMaxMapAttempts(1); // Hadoop's local runner repeats no task.
    settings.setMaxReduceAttempts(1);
    settings.setIfUnset(MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, "1000");
    // Local tasks need no tokens, yet under Kerberos a submission insists on someone to renew them.
    settings.setIfUnset("yarn.resourcemanager.principal", "nobody");
    // Under Kerberos, Hadoop reads a spill's index back from disk only with its native library.
    settings.setInt(MRJobConfig.INDEX_CACHE_MEMORY_LIMIT, Integer.MAX_VALUE);
    // These jars are loaded already. The runner would copy them, and link them into the user's
    // folder.
    if (settings.getStringCollection(LIBRARY_JARS).stream()
        .allMatch(jar -> jar.startsWith("file:"))) {
      settings.unset(LIBRARY_JARS);
    }
    return new TaskPlan("local", TaskSplit.pack(work.splits(), Integer.MAX_VALUE), Map.of(), false);
  }

  @Override
  public RunningJob submit(Job job, List<Path> paths) throws IOException, InterruptedException {
    LocalJob local = new LocalJob(job);
    try {
      local.start();
      return local;
    } catch (IOException | InterruptedException | RuntimeException e) {
      local.close();
      throw e;
    }
  }

  /** A local job ends with its client. */
  @Override
  public Optional<RunningJob> find(String jobId) {
    return Optional.empty();
  }

  @Override
  public void close() {}

  private static long tasksAtOnce(long task) {
    long fitting = (Runtime.getRuntime().maxMemory() - OVERHEAD) / (task + OVERHEAD);
    return Math.max(1, Math.min(Runtime.getRuntime().availableProcessors(), fitting));
  }
}
