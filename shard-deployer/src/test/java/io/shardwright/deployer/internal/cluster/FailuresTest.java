package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.client.ClusterClient;
import io.shardwright.client.Match;
import io.shardwright.client.Results;
import io.shardwright.client.Search;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.cluster.TestCluster.Member;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.TestKeys;
import io.shardwright.deployer.internal.http.Tls;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.apache.curator.framework.CuratorFramework;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a cluster does when its parts fail, come and go. */
class FailuresTest {
  private TestCluster cluster;

  @BeforeEach
  void start(@TempDir Path home) throws Exception {
    cluster = new TestCluster(home);
    cluster.store.deploy("books", 30, "whale");
  }

  @AfterEach
  void stop() throws IOException {
    cluster.close();
  }

  private static void assertAnswers(Member member, String word, int total) throws Exception {
    TestNode.Reply reply = member.node.search("books", word, "highlight=true");
    assertThat(reply.json().path("total").asInt(-1)).as(reply.body()).isEqualTo(total);
    assertThat(reply.json().has("missingShards")).isFalse();
  }

  private static List<String> shardsOnDisk(Member member) throws IOException {
    return TestStore.filesIn(member.options.data).stream()
        .map(file -> file.getParent().getFileName().toString())
        .filter(name -> name.startsWith("shard-"))
        .distinct()
        .toList();
  }

  @Test
  void aSilentNodeFailsNothing() throws Exception {
    Member asker = cluster.start();
    Member silent = cluster.start();
    cluster.awaitRest("books", 1);
    try (Barrier pause = new Barrier()) {
      silent.beforeAnswer = operation -> pause.pass();
      for (int i = 0; i < 10 || !pause.isReached(); i++) {
        assertAnswers(asker, "whale", 30);
        assertThat(asker.node.get("/v1/indexes/books/documents/doc-" + i % 30).status())
            .isEqualTo(200);
      }
    }
  }

  @Test
  void aMissingShardIsAnErrorOrIsNamed() throws Exception {
    Member asker = cluster.start(options -> options.replication = 1);
    Member broken = cluster.start(options -> options.replication = 1);
    cluster.awaitRest("books", 1);
    List<List<String>> replicas = TestCluster.replicas(asker, "books", "serving");
    List<String> lost =
        IntStream.range(0, 3)
            .filter(shard -> replicas.get(shard).contains(broken.name()))
            .mapToObj(ShardInfo::folderName)
            .toList();
    List<String> left =
        IntStream.range(0, 30)
            .mapToObj(i -> "doc-" + i)
            .filter(id -> !lost.contains(ShardInfo.folderName(Routing.compositeId(3).shardOf(id))))
            .toList();
    ClusterClient client = cluster.client();
    Search search = Search.of("whale").withSize(30).with("highlight", "true");
    for (String round : List.of("statistics", "rank", "fetch")) {
      broken.beforeAnswer =
          operation -> {
            if (operation.equals(round)) {
              throw new HttpError(500, "internal", "The disk is on fire.");
            }
          };
      asker
          .node
          .search("books", "whale", "k=30")
          .refused(503, "missing_shards", lost.get(0), broken.name(), "on fire", "partial=true");
      Results partial = client.search("books", search.allowingPartial());
      assertThat(partial.missingShards()).as(round).isEqualTo(lost);
      assertThat(partial.hits()).extracting(Match::id).containsExactlyInAnyOrderElementsOf(left);
      assertThat(partial.total()).isEqualTo(left.size());
    }
    try (Barrier pause = new Barrier()) {
      broken.beforeAnswer = operation -> pause.pass();
      asker
          .node
          .search("books", "whale", "timeLimit=2")
          .refused(503, "time_limit", lost.get(0), broken.name());
      assertThat(
              asker
                  .node
                  .search("books", "whale", "timeLimit=4", "partial=true")
                  .json()
                  .at("/missingShards/0")
                  .asText())
          .isEqualTo(lost.get(0));
    }
  }

  @Test
  void aQueryInFlightFinishesOnItsVersion() throws Exception {
    Member member = cluster.start(options -> options.linger = Duration.ofMinutes(1));
    cluster.awaitRest("books", 1);
    try (Barrier pause = new Barrier()) {
      member.beforeAnswer =
          operation -> {
            if (operation.equals("rank")) {
              pause.pass();
            }
          };
      FutureTask<TestNode.Reply> slow =
          new FutureTask<>(() -> member.node.search("books", "whale", "highlight=true"));
      Folder next = Builds.write(cluster.store.newFolder(), 2, 20, "shark", 9);
      new Thread(slow).start();
      pause.awaitReached();
      cluster.store.deploy("books", next);
      cluster.awaitRest("books", 2);
      pause.open();
      assertThat(slow.get().version()).isEqualTo("1");
      assertThat(slow.get().json().get("total").asInt()).isEqualTo(30);
    }
    assertAnswers(member, "shark", 20);
  }

  @Test
  void aVersionWithADamagedShardNeverServes() throws Exception {
    Member first = cluster.start();
    cluster.start();
    cluster.awaitRest("books", 1);
    Folder build = Builds.write(cluster.store.newFolder(), 3, 20, "shark", 9);
    TestStore spare = new TestStore(first.options.data.resolveSibling("spare"));
    spare.deploy("books", 30, "whale");
    Path segment =
        TestStore.segmentIn(
            spare.pathOf("books", spare.deploy("books", build)).resolve("shard-00001"));
    TestStore.flip(segment);
    // The damaged version appears in the store in one step: its files first, then its entry.
    for (Path file :
        TestStore.filesIn(spare.path).stream().sorted(Comparator.reverseOrder()).toList()) {
      Path target = cluster.store.path.resolve(spare.path.relativize(file));
      if (!Files.exists(target)) {
        Files.createDirectories(target.getParent());
        Files.createLink(target, file);
      }
    }
    first.node.awaitError("books", "No node can load shard-00001 of version 2", "checksum");
    assertAnswers(first, "whale", 30);

    TestStore.flip(segment);
    cluster.awaitRest("books", 2);
    assertAnswers(first, "shark", 20);
  }

  @Test
  void nodesThatJoinAndLeaveHandOverBeforeTheyDrop() throws Exception {
    Consumer<TestCluster.Options> single =
        options -> {
          options.replication = 1;
          options.handover = Duration.ofMinutes(1);
          options.linger = Duration.ofSeconds(3);
        };
    Member first = cluster.start(single);
    cluster.awaitRest("books", 1);
    ClusterClient client = cluster.client();
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Integer> queries =
        new FutureTask<>(
            () -> {
              int count = 0;
              for (; !done.get(); count++) {
                assertThat(client.search("books", Search.of("whale")).total()).isEqualTo(30);
                Thread.sleep(10);
              }
              return count;
            });
    new Thread(queries).start();
    try {
      cluster.start(single);
      cluster.start(single);
      cluster.awaitRest("books", 1);
      Eventually.holds(() -> assertThat(shardsOnDisk(first)).hasSize(1));
      cluster.stop(first);
      cluster.awaitRest("books", 1);
    } finally {
      done.set(true);
    }
    assertThat(queries.get()).isPositive();
  }

  @Test
  void aNodeThatComesBackGetsTheShardsThatItStillHas() throws Exception {
    Consumer<TestCluster.Options> single =
        options -> {
          options.replication = 1;
          options.handover = Duration.ofMinutes(1);
          options.linger = Duration.ofMinutes(1);
        };
    Member away = cluster.start(single);
    cluster.awaitRest("books", 1);
    cluster.start(single);
    cluster.awaitRest("books", 1);
    cluster.stop(away);
    cluster.awaitRest("books", 1);
    // Only the last shard is on its disk, and the store has no files to give.
    Path copy = TestStore.filesIn(away.options.data.resolve("copies")).get(0).getParent();
    for (String shard : List.of("shard-00000", "shard-00001")) {
      Files.move(copy.resolve(shard), away.options.data.resolveSibling(shard));
    }
    Files.move(
        cluster.store.path.resolve("books/versions"), cluster.store.path.resolveSibling("gone"));

    Member back = cluster.start(single.andThen(options -> options.data = away.options.data));
    cluster.awaitRest("books", 1);
    assertThat(TestCluster.replicas(back, "books", "serving").get(2)).containsExactly(back.name());
    assertThat(back.node.log).noneMatch(line -> line.contains("Cannot load"));
    // Without the files, the first node to stop would wait out its handover.
    Files.move(
        cluster.store.path.resolveSibling("gone"), cluster.store.path.resolve("books/versions"));
  }

  @Test
  void withoutZooKeeperAllAnswerAndANodeRestarts() throws Exception {
    Member first = cluster.start(options -> options.replication = 1);
    Member second = cluster.start(options -> options.replication = 1);
    cluster.awaitRest("books", 1);
    ClusterClient client = cluster.client();
    cluster.zookeeper.server.stop();
    Eventually.holds(
        () ->
            assertThat(first.node.get("/v1/status").body())
                .contains("disconnected", "does not answer"));
    assertAnswers(first, "whale", 30);

    Path away = Files.move(cluster.store.path, cluster.store.path.resolveSibling("away"));
    Member again = cluster.restart(second, options -> options.replication = 1);
    again.node.awaitReady();
    assertAnswers(again, "whale", 30);
    assertThat(client.search("books", Search.of("whale")).total()).isEqualTo(30);

    Files.move(away, cluster.store.path);
    cluster.zookeeper.server.restart();
    cluster.store.deploy("books", 20, "shark");
    cluster.awaitRest("books", 2);
    Eventually.holds(
        () -> assertThat(client.search("books", Search.of("shark")).total()).isEqualTo(20));
  }

  @Test
  void theNodesWriteAgainWhatZooKeeperHasLost() throws Exception {
    Member member = cluster.start();
    cluster.start();
    cluster.awaitRest("books", 1);
    try (CuratorFramework admin = cluster.zookeeper.stranger()) {
      Eventually.holds(() -> admin.delete().deletingChildrenIfNeeded().forPath("/shardwright"));
      assertAnswers(member, "whale", 30);
      Eventually.holds(
          () -> {
            assertThat(admin.getChildren().forPath("/shardwright/nodes")).hasSize(2);
            assertThat(admin.getData().forPath("/shardwright/plan")).asString().contains("serving");
          });
    }
    cluster.store.deploy("books", 20, "shark");
    cluster.awaitRest("books", 2);
  }

  @Test
  void nodesAndClientsUseTlsAndNeverFallBelowIt(@TempDir Path folder) throws Exception {
    SSLContext tls = Tls.context(TestKeys.create(folder, "secret"), "secret".toCharArray(), null);
    Member plain = cluster.start();
    cluster.awaitRest("books", 1);
    try (ClusterClient client =
        ClusterClient.builder(cluster.zookeeper.hosts())
            .token(TestCluster.TOKEN)
            .tls(tls)
            .connect()) {
      assertThatThrownBy(() -> client.get("books", "doc-1"))
          .hasMessageContaining("set up for https");
      assertThat(plain.asked).isEmpty();
      cluster.stop(plain);
      Member secure =
          cluster.start(
              options ->
                  options.credentials = new Credentials(new BearerToken(TestCluster.TOKEN), tls));
      cluster.awaitRest("books", 1);
      assertAnswers(secure, "whale", 30);
      Run.of(Commands.standard(), "status", "--node", secure.node.address())
          .failed(1, "not trusted", "--tls-ca");
      Eventually.holds(() -> assertThat(client.get("books", "doc-1")).isPresent());
    }
  }

  @Test
  void aClientThatAloneHasLostZooKeeperLearnsFromTheNodes() throws Exception {
    cluster.start();
    cluster.awaitRest("books", 1);
    try (Relay relay = new Relay(cluster.zookeeper.server.getPort());
        ClusterClient client =
            ClusterClient.builder(relay.hosts()).token(TestCluster.TOKEN).connect()) {
      relay.cut();
      cluster.store.deploy("books", 20, "shark");
      Eventually.holds(
          () -> assertThat(client.search("books", Search.of("shark")).total()).isEqualTo(20));
    }
  }

  @Test
  void anIndexThatLeavesTheStoreLeavesTheCluster() throws Exception {
    cluster.store.deploy("maps", 5, "coast");
    Member member = cluster.start();
    cluster.awaitRest("books", 1);
    Files.move(cluster.store.path.resolve("books"), cluster.store.path.resolveSibling("gone"));
    Eventually.holds(
        () -> member.node.search("books", "whale").refused(404, "no_such_index", "books"));
    Eventually.holds(() -> assertThat(member.options.data.resolve("copies/books")).doesNotExist());
  }
}
