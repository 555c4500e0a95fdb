package io.shardwright.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.qjournal.MiniQJMHACluster;
import org.apache.hadoop.hdfs.server.namenode.ha.HATestUtil;
import org.apache.hadoop.hdfs.server.namenode.ha.ObserverReadProxyProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * What goes wrong on a cluster in an ordinary week. The site sizes no container, and kills those
 * that use too much virtual memory. A build waits at its first record until its test lets it go on.
 */
@Execution(ExecutionMode.CONCURRENT)
class ClusterFaultsIT {
  private static final String DAEMONS = "daemons";

  @TempDir static Path folder;
  private static Cluster cluster;
  private static Workspace work;
  private static Path faults;
  private static Map<String, ByteBuffer> expected;

  @TempDir Path signals;

  @BeforeAll
  static void start() throws Exception {
    cluster = Cluster.untuned(folder);
    work = new Workspace(folder);
    faults = Faults.writeJar(folder);
    work.addRandom("a.jsonl", 0, 1_000);
    work.build().result();
    expected = Workspace.content(work.index());
    cluster.files().copyFromLocalFile(path(work.input()), path("/in"));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  @ResourceLock(value = DAEMONS, mode = ResourceAccessMode.READ)
  void aSmallBuildWithNoFlagsNeedsOneContainer() throws Exception {
    Outcome outcome =
        Launch.run(folder, Map.of(), cluster.hadoopJar(), "build", "-i", "/in", "-o", "/small");
    assertBuilt(outcome, cluster.files(), "/small");
    assertThat(outcome.err()).doesNotContain("failed", "again");
    assertThat(cluster.logFolders("shardwright build small")).hasSize(1);
  }

  @Test
  @ResourceLock(value = DAEMONS, mode = ResourceAccessMode.READ)
  void aJobPublishesWithoutItsClientAndTheSameCommandDeploysThat() throws Exception {
    List<Object> options = List.of("--store", "/store", "--name", "books");
    try (Launch killed = build("/in", "/alone", options)) {
      killed.await(this::isWaiting);
    }
    release();
    cluster.await(() -> cluster.outcomes("shardwright build alone").contains("SUCCEEDED"));
    assertThat(cluster.files().exists(path("/alone/_SUCCESS"))).isTrue();
    try (Launch again = build("/in", "/alone", options)) {
      Outcome outcome = again.finish();
      assertBuilt(outcome, cluster.files(), "/alone");
      assertThat(outcome.out()).contains("Deployed version 1");
    }
    assertThat(cluster.outcomes("shardwright build alone")).hasSize(1);
    assertThat(cluster.logFolders("shardwright build alone")).as("none was killed").hasSize(3);
  }

  @Test
  @ResourceLock(DAEMONS)
  void aClientAttachesToAJobThatLosesItsNodeAndTheHistoryServer() throws Exception {
    try (Launch killed = build("/in", "/lost", List.of())) {
      killed.await(this::isWaiting);
    }
    try (Launch attached = build("/in", "/lost", List.of())) {
      attached.await(() -> attached.err().contains("Going on with job_"));
      cluster.stopHistoryServer();
      cluster.stopNodeOfMaster("shardwright build lost");
      release();
      assertBuilt(attached.finish(), cluster.files(), "/lost");
    }
    assertThat(cluster.outcomes("shardwright build lost")).containsExactly("SUCCEEDED");
  }

  @Test
  @ResourceLock(DAEMONS)
  void aBuildOutlivesANameNodeThatIsAwayForTwentySeconds() throws Exception {
    try (Launch launch = build("/in", "/away", List.of())) {
      launch.await(this::isWaiting);
      cluster.hdfs().shutdownNameNode(0);
      release();
      Thread.sleep(20_000);
      cluster.hdfs().restartNameNode(0, true);
      assertBuilt(launch.finish(), cluster.files(), "/away");
    }
  }

  @Test
  @ResourceLock(value = DAEMONS, mode = ResourceAccessMode.READ)
  void aBuildOutlivesAFailoverAndAnObserverThatLags() throws Exception {
    Configuration site = new Configuration();
    site.setBoolean("dfs.namenode.state.context.enabled", true);
    site.setBoolean("dfs.ha.tail-edits.in-progress", true);
    site.set("dfs.ha.tail-edits.period", "500ms");
    MiniQJMHACluster.Builder builder = new MiniQJMHACluster.Builder(site).setNumNameNodes(3);
    builder.baseDir(folder.resolve("journaled").toString()).getDfsBuilder().numDataNodes(1);
    try (MiniQJMHACluster journaled = builder.build()) {
      MiniDFSCluster hdfs = journaled.getDfsCluster();
      hdfs.transitionToActive(0);
      hdfs.transitionToObserver(2);
      hdfs.getFileSystem(0).copyFromLocalFile(path(work.input()), path("/in"));
      Configuration client = new Configuration(false);
      HATestUtil.setFailoverConfigurations(hdfs, client, "service");
      client.set(
          "dfs.client.failover.proxy.provider.service", ObserverReadProxyProvider.class.getName());
      List<Object> options =
          new ArrayList<>(List.of("--store", "hdfs://service/store", "--name", "books"));
      client.getValByRegex("^dfs").forEach((key, value) -> options.add("-D" + key + "=" + value));
      try (Launch launch = build("hdfs://service/in", "hdfs://service/failover", options)) {
        launch.await(this::isWaiting);
        hdfs.transitionToStandby(0);
        release();
        hdfs.transitionToActive(1);
        Outcome outcome = launch.finish();
        assertBuilt(outcome, hdfs.getFileSystem(1), "/failover");
        assertThat(outcome.out()).contains("Deployed version 1");
      }
    }
  }

  private Launch build(String input, String output, List<Object> options) throws IOException {
    return new Launch(
        folder,
        Installation.PACKED,
        cluster.hadoopJar(),
        List.of("build", "-i", input, "-o", output, "--id-field", "id", "-libjars", faults),
        List.of("--transform", Faults.Pause.class.getName(), "-Dtest.signals=" + signals),
        options);
  }

  private boolean isWaiting() {
    return Files.exists(signals.resolve(Faults.Pause.WAITING));
  }

  private void release() throws IOException {
    Files.createFile(signals.resolve(Faults.Pause.RELEASED));
  }

  private static void assertBuilt(Outcome outcome, FileSystem files, String output)
      throws IOException {
    assertThat(outcome.result()).contains("1,000 documents");
    Path copy = Files.createTempDirectory(folder, "copy").resolve("index");
    files.copyToLocalFile(false, path(output), path(copy), true);
    assertThat(Workspace.content(copy)).isEqualTo(expected);
    assertThat(files.globStatus(path("/." + output.substring(1) + ".building-*"))).isEmpty();
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }
}
