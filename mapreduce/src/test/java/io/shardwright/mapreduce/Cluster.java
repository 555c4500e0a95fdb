package io.shardwright.mapreduce;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.test.GenericTestUtils;
import org.apache.hadoop.yarn.api.records.NodeId;
import org.apache.hadoop.yarn.server.nodemanager.NodeManager;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.apache.hadoop.yarn.server.resourcemanager.rmnode.RMNodeEvent;
import org.apache.hadoop.yarn.server.resourcemanager.rmnode.RMNodeEventType;

/** HDFS and YARN in this process. Clients and containers get an {@link Installation}. */
final class Cluster implements AutoCloseable {
  private final MiniDFSCluster hdfs;
  private final MiniMRYarnCluster yarn;
  private final Installation hadoop;
  private final int nodes;

  /** Starts one node, whose site has small containers that start quickly. */
  Cluster(Path folder) throws IOException {
    this(folder, true);
  }

  /** Starts two nodes, which check virtual memory. Their site leaves containers to the job. */
  static Cluster untuned(Path folder) throws IOException {
    return new Cluster(folder, false);
  }

  private Cluster(Path folder, boolean tuned) throws IOException {
    nodes = tuned ? 1 : 2;
    yarn = new MiniMRYarnCluster("cluster", nodes);
    hadoop = new Installation(folder);
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    Configuration configuration = new Configuration();
    configuration.set("fs.defaultFS", hdfs.getURI().toString());
    configuration.set("yarn.app.mapreduce.am.staging-dir", "/staging");
    for (String server :
        List.of("yarn.resourcemanager", "yarn.nodemanager", "mapreduce.jobhistory")) {
      configuration.set(server + ".bind-host", "127.0.0.1");
    }
    configuration.setFloat(
        "yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", 100);
    configuration.setInt("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", 100);
    configuration.setInt("yarn.scheduler.minimum-allocation-mb", 512);
    configuration.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    configuration.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 8192);
    if (!tuned) {
      configuration.setBoolean("yarn.minicluster.control-resource-monitoring", true);
      configuration.setBoolean("yarn.nodemanager.resource.memory.enforced", false);
      configuration.setInt("yarn.nodemanager.resource-monitor.interval-ms", 500);
      configuration.set(
          "yarn.nodemanager.admin-env", "MALLOC_ARENA_MAX=4"); // As Hadoop's scripts do.
      configuration.setInt("yarn.nodemanager.delete.debug-delay-sec", 3_600);
    }
    yarn.init(configuration);
    yarn.start();
    writeSettings(tuned);
  }

  FileSystem files() throws IOException {
    return hdfs.getFileSystem();
  }

  MiniDFSCluster hdfs() {
    return hdfs;
  }

  /** Returns the environment in which the launcher uses this cluster. */
  Map<String, String> environment() {
    return hadoop.environment();
  }

  /** Returns what {@code hadoop jar shardwright-job.jar} runs. */
  List<Object> hadoopJar() {
    return hadoop.hadoopJar();
  }

  /** Returns the outcome of the job that has a name, as the resource manager knows it. */
  List<String> outcomes(String jobName) {
    return applications(jobName)
        .map(application -> application.getFinalApplicationStatus().name())
        .toList();
  }

  /** Returns the log folder of each container that a job has started. */
  List<File> logFolders(String jobName) {
    String id = applications(jobName).findFirst().orElseThrow().getApplicationId().toString();
    return nodes()
        .flatMap(node -> Stream.of(node.getConfig().getStrings("yarn.nodemanager.log-dirs")))
        .flatMap(disk -> Stream.ofNullable(new File(disk, id).listFiles()).flatMap(Stream::of))
        .filter(container -> new File(container, "stderr").exists())
        .toList();
  }

  void stopHistoryServer() {
    yarn.getHistoryServer().stop();
  }

  /** Stops the node that runs a job's application master. */
  void stopNodeOfMaster(String jobName) {
    NodeId host =
        applications(jobName)
            .findFirst()
            .orElseThrow()
            .getCurrentAppAttempt()
            .getMasterContainer()
            .getNodeId();
    nodes()
        .filter(node -> host.equals(node.getNMContext().getNodeId()))
        .findFirst()
        .orElseThrow()
        .stop();
    // The resource manager would take ten minutes to miss it.
    yarn.getResourceManager()
        .getRMContext()
        .getDispatcher()
        .getEventHandler()
        .handle(new RMNodeEvent(host, RMNodeEventType.EXPIRE));
  }

  void await(Supplier<Boolean> condition) throws TimeoutException, InterruptedException {
    GenericTestUtils.waitFor(condition, 100, 480_000);
  }

  @Override
  public void close() {
    yarn.stop();
    hdfs.close();
  }

  private Stream<RMApp> applications(String jobName) {
    return yarn.getResourceManager().getRMContext().getRMApps().values().stream()
        .filter(application -> application.getName().equals(jobName));
  }

  private Stream<NodeManager> nodes() {
    return IntStream.range(0, nodes).mapToObj(yarn::getNodeManager);
  }

  private void writeSettings(boolean tuned) throws IOException {
    Configuration site = Installation.siteOf(yarn.getConfig());
    site.setBoolean("yarn.is.minicluster", false); // Else containers get the client's class path.
    site.set("mapreduce.application.classpath", hadoop.classPath());
    site.setInt("dfs.replication", 1);
    site.setInt("mapreduce.client.submit.file.replication", 1);
    for (String container : List.of("yarn.app.mapreduce.am.admin.user", "mapreduce.admin.user")) {
      site.set(container + ".env", "JAVA_HOME=" + System.getProperty("java.home"));
    }
    if (tuned) {
      tune(site);
    } else {
      site.unset("mapreduce.job.ubertask.enable"); // The minicluster turns it off.
    }
    hadoop.configure(site);
  }

  private static void tune(Configuration site) {
    site.setInt("yarn.app.mapreduce.am.resource.mb", 512);
    // A container lives for seconds, most of which go into loading Hadoop's classes.
    String options =
        "-Xmx300m -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote "
            + Launch.QUICK_JVM;
    site.set("yarn.app.mapreduce.am.command-opts", options);
    site.set("mapred.child.java.opts", options);
    site.setInt("mapreduce.task.progress-report.interval", 500);
    for (String task : List.of("map", "reduce")) {
      site.setInt("mapreduce." + task + ".memory.mb", 512);
      site.setBoolean("mapreduce." + task + ".speculative", false);
    }
  }
}
