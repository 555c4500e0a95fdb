package io.shardwright.mapreduce.internal.runtime.yarn;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.mapreduce.internal.runtime.Defaults;
import io.shardwright.mapreduce.internal.runtime.JobRunner;
import io.shardwright.mapreduce.internal.runtime.RunningJob;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import io.shardwright.mapreduce.internal.runtime.Workload;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.NodeState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/** Submits jobs to YARN. */
public final class YarnRunner implements JobRunner {
  private static final long NODE_REPORT_SECONDS = 20;

  private final Configuration configuration;
  private final FutureTask<YarnClient> client = new FutureTask<>(this::connect);
  private final FutureTask<List<NodeReport>> nodes =
      new FutureTask<>(() -> client.get().getNodeReports(NodeState.RUNNING));

  /**
   * Prepares a client's settings. Call it before their first use, since Hadoop caches file systems.
   */
  public YarnRunner(Configuration configuration) {
    closeFilesSooner(configuration);
    this.configuration = new YarnConfiguration(configuration);
  }

  @Override
  public TaskPlan plan(Workload work, JobConf settings) throws IOException {
    return new YarnPlanner(work, settings).plan(this::capacity);
  }

  @Override
  public RunningJob submit(Job job, List<Path> paths) throws IOException, InterruptedException {
    addJobJar(job);
    obtainTokens(job, paths);
    try {
      job.submit();
    } catch (ClassNotFoundException e) {
      throw new IOException("The job needs a class that is missing: " + e.getMessage(), e);
    }
    return new YarnJob(client(), job, configuration);
  }

  @Override
  public Optional<RunningJob> find(String jobId) throws IOException {
    return YarnJob.find(client(), JobID.forName(jobId), configuration);
  }

  @Override
  public void close() throws IOException {
    if (client.isDone()) {
      client().close();
    }
  }

  /** Gets a token for each file system, since tasks and the committer have no other login. */
  static void obtainTokens(Job job, List<Path> paths) throws IOException {
    Configuration settings = job.getConfiguration();
    if (settings.get(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY) != null
        || job.getCredentials().numberOfTokens() > 0) {
      // The tokens are borrowed, and the client needs them after the job.
      settings.setBoolean(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, false);
    }
    TokenCache.obtainTokensForNamenodes(job.getCredentials(), paths.toArray(Path[]::new), settings);
  }

  /**
   * A node reads through a job's own jar, looking for entries to unpack. A library is only copied.
   */
  private static void addJobJar(Job job) {
    job.setJarByClass(YarnRunner.class);
    Configuration settings = job.getConfiguration();
    String jar = job.getJar();
    if (jar != null && jar.matches("[^,#:*]*\\.jar")) {
      List<String> jars = new ArrayList<>(List.of(new File(jar).toURI().toString()));
      settings.getStringCollection("tmpjars").stream()
          .filter(other -> !other.endsWith("/" + new File(jar).getName()))
          .forEach(jars::add);
      settings.setStrings("tmpjars", jars.toArray(String[]::new));
      settings.unset(MRJobConfig.JAR);
    }
  }

  /**
   * Closing a file on HDFS waits until a DataNode has reported its last block. That takes a few
   * milliseconds, but Hadoop's first pause is 400. Pauses double, so these add up to no less.
   */
  private static void closeFilesSooner(Configuration configuration) {
    HdfsConfiguration.init(); // Reads the site's settings.
    String prefix = "dfs.client.block.write.locateFollowingBlock.";
    if (!Defaults.isExplicit(configuration, prefix + "retries")
        && !Defaults.isExplicit(configuration, prefix + "initial.delay.ms")) {
      configuration.setInt(prefix + "initial.delay.ms", 10);
      configuration.setInt(prefix + "retries", 11);
    }
  }

  /** The plan does without the nodes if the resource manager does not tell of them soon. */
  private ClusterCapacity capacity() {
    client.run();
    Daemons.named("nodes").newThread(nodes).start();
    try {
      return new ClusterCapacity(
          nodes.get(NODE_REPORT_SECONDS, TimeUnit.SECONDS).stream()
              .map(NodeReport::getCapability)
              .map(node -> new ClusterCapacity.Node(node.getMemorySize(), node.getVirtualCores()))
              .toList());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ClusterCapacity.UNKNOWN;
    } catch (ExecutionException | TimeoutException e) {
      return ClusterCapacity.UNKNOWN;
    }
  }

  private YarnClient connect() {
    YarnClient started = YarnClient.createYarnClient();
    started.init(configuration);
    started.start();
    return started;
  }

  private YarnClient client() throws IOException {
    client.run();
    try {
      return client.get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(Errors.describe(e), e);
    }
  }
}
