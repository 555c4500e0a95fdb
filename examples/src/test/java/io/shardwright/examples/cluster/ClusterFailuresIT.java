package io.shardwright.examples.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.client.ClusterClient;
import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.examples.Packaged;
import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.retry.RetryForever;
import org.apache.curator.test.TestingServer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.zookeeper.KeeperException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Node processes, ZooKeeper and HDFS go through one mishap after another, and no query notices. */
class ClusterFailuresIT {
  private static final int SHARDS = 6;

  @TempDir private Path home;
  private final List<NodeProcess> started = new ArrayList<>();
  private final List<NodeProcess> nodes = new ArrayList<>();
  private TestingServer zookeeper;
  private String store;

  @Test
  void noAnswerFailsIsPartialOrMixesVersions() throws Exception {
    try (MiniDFSCluster hdfs =
            new MiniDFSCluster.Builder(new Configuration(), home.resolve("hdfs").toFile()).build();
        TestingServer server = LocalZooKeeper.start(home.resolve("zookeeper"))) {
      zookeeper = server;
      store = hdfs.getURI() + "/store";
      try {
        run();
      } catch (AssertionError | Exception e) {
        for (NodeProcess node : started) {
          e.addSuppressed(
              new Exception("The log of node " + started.indexOf(node) + ":\n" + node.log()));
        }
        throw e;
      } finally {
        started.forEach(NodeProcess::close);
      }
    }
  }

  private void run() throws Exception {
    for (int i = 0; i < 3; i++) {
      start(Packaged.launcher());
    }
    Map<Long, Map<String, String>> expected = Map.of(1L, build(1), 2L, build(2));
    inStore("deploy", home.resolve("build-1").toString());
    awaitRest("three nodes serve", 1);
    try (ClusterClient client =
            ClusterClient.builder(zookeeper.getConnectString())
                .zookeeperLogin("client", "staple")
                .token(NodeProcess.TOKEN)
                .timeLimit(Duration.ofMinutes(1))
                .connect();
        SteadyQueries queries = new SteadyQueries(expected, nodes, client)) {
      queries.goOn("at the start", 1);
      troubleNodes(queries);
      troubleZooKeeper(queries);

      inStore("deploy", home.resolve("build-2").toString());
      settle(queries, "after a deploy", 2);
      inStore("rollback");
      settle(queries, "after a rollback", 1);

      NodeProcess retired = withdraw(nodes.get(0), queries);
      retired.signal("TERM");
      Await.until("a node has stopped", () -> assertThat(retired.isAlive()).isFalse());
      assertThat(retired.log())
          .contains("Stopped.")
          .doesNotContain(NodeProcess.TOKEN, NodeProcess.LOGIN, "\tat ");
      settle(queries, "after SIGTERM", 1);
      assertThat(queries.answers()).isGreaterThan(100);
    }
  }

  private void troubleNodes(SteadyQueries queries) throws Exception {
    withdraw(leader(), queries).signal("KILL");
    queries.goOn("right after kill -9", 1);
    start(Packaged.hadoopJar());
    settle(queries, "after a node has joined", 1);

    NodeProcess paused = withdraw(leader(), queries);
    paused.signal("STOP");
    queries.goOn("right after a pause", 1);
    settle(queries, "while a node is paused", 1);
    paused.signal("CONT"); // It wakes up as the leader of a plan that is long gone.
    nodes.add(paused);
    settle(queries, "after the pause", 1);
  }

  private void troubleZooKeeper(SteadyQueries queries) throws Exception {
    try (CuratorFramework admin =
        CuratorFrameworkFactory.builder()
            .connectString(zookeeper.getConnectString())
            .authorization("digest", NodeProcess.LOGIN.getBytes(UTF_8))
            .retryPolicy(new RetryForever(100))
            .build()) {
      admin.start();
      NodeProcess victim = leader();
      AtomicReference<String> session = new AtomicReference<>();
      Await.until("the node has a session", () -> session.set(sessionOf(victim, admin)));
      MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
      for (ObjectName connection :
          beans.queryNames(
              new ObjectName("org.apache.ZooKeeperService:name3=" + session.get() + ",*"), null)) {
        beans.invoke(connection, "terminateSession", null, null);
      }
      Await.until(
          "the node has a new session",
          () -> assertThat(sessionOf(victim, admin)).isNotEqualTo(session.get()));
      settle(queries, "after a session has expired", 1);
    }

    zookeeper.stop();
    for (NodeProcess node : nodes) {
      Await.until(
          "a node misses ZooKeeper", () -> assertThat(node.state()).isEqualTo("disconnected"));
    }
    queries.goOn("without ZooKeeper", 1);
    zookeeper.restart();
    settle(queries, "after ZooKeeper has restarted", 1);
  }

  private static String sessionOf(NodeProcess node, CuratorFramework admin) throws Exception {
    try {
      for (String child : admin.getChildren().forPath("/shardwright/nodes")) {
        JsonNode report =
            NodeProcess.JSON.readTree(admin.getData().forPath("/shardwright/nodes/" + child));
        if (report.get("address").asText().endsWith(node.name())) {
          return "0x" + child.substring(child.lastIndexOf('-') + 1);
        }
      }
    } catch (KeeperException.NoNodeException e) {
      throw new AssertionError("A registration has just ended", e);
    }
    throw new AssertionError(node.name() + " is not registered");
  }

  private void start(List<String> program) throws IOException {
    NodeProcess node =
        new NodeProcess(
            program, home.resolve("node-" + started.size()), store, zookeeper.getConnectString());
    started.add(node);
    nodes.add(node);
  }

  private NodeProcess withdraw(NodeProcess node, SteadyQueries queries) {
    nodes.remove(node);
    queries.enterAt(nodes);
    return node;
  }

  private NodeProcess leader() throws Exception {
    for (NodeProcess node : nodes) {
      if (node.state().equals("leader")) {
        return node;
      }
    }
    return nodes.get(0); // The lead is changing hands just now.
  }

  private void settle(SteadyQueries queries, String when, long version) throws Exception {
    awaitRest("the cluster is at rest " + when, version);
    queries.enterAt(nodes);
    queries.goOn(when, version);
  }

  /** Waits until each node sees every shard served twice, by the running nodes in equal shares. */
  private void awaitRest(String what, long version) throws Exception {
    Map<String, Long> shares = new HashMap<>();
    for (NodeProcess node : nodes) {
      shares.put(node.name(), 2L * SHARDS / nodes.size());
    }
    for (NodeProcess node : nodes) {
      Await.until(
          what,
          () -> {
            JsonNode status = node.status();
            JsonNode versions = status.at("/indexes/0/versions");
            assertThat(status.findValues("error")).as("%s", status).isEmpty();
            assertThat(versions.findValuesAsText("number"))
                .as("%s", status)
                .containsExactly("" + version);
            assertThat(versions.findValuesAsText("state")).as("%s", status).containsOnly("serving");
            assertThat(
                    versions.findValuesAsText("node").stream()
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting())))
                .isEqualTo(shares);
          });
    }
  }

  /** Builds a version in which every document differs from the other's, and returns its answers. */
  private Map<String, String> build(int version) throws IOException {
    Random random = new Random(version);
    List<String> words =
        List.of("river", "bank", "heron", "otter", "pike", "reed", "w31", "w32", "w4");
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 300; id++) {
      String body =
          random
              .ints(3 + random.nextInt(9), 0, words.size())
              .mapToObj(words::get)
              .collect(Collectors.joining(" "));
      lines.add("{\"id\": \"" + id + "\", \"body\": \"" + body + " edition" + version + "\"}");
    }
    String input = Files.write(home.resolve(version + ".jsonl"), lines).toString();
    String output = home.resolve("build-" + version).toString();
    shardwright("build", "-i", input, "-o", output, "--shards", "" + SHARDS);
    return SteadyQueries.QUERIES.stream()
        .collect(
            Collectors.toMap(
                query -> query,
                query ->
                    shardwright("search", output, query, "--json", "-k", "" + SteadyQueries.HITS)));
  }

  private void inStore(String... command) {
    shardwright(
        Stream.concat(Stream.of(command), Stream.of("--store", store, "--name", "notes"))
            .toArray(String[]::new));
  }

  private static String shardwright(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            BuildCommand.tool()
                .run(ProcessEnvironment.of(new Configuration(), out, err), arguments))
        .as(err.toString(UTF_8))
        .isZero();
    return out.toString(UTF_8);
  }
}
