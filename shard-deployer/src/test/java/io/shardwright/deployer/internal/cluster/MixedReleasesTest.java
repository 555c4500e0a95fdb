package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.client.ClusterClient;
import io.shardwright.client.Search;
import io.shardwright.deployer.internal.cluster.TestCluster.Member;
import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.http.HttpLimits;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.TestNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixedReleasesTest {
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

  @Test
  void aFeatureThatOneReplicaLacksComesFromAnother() throws Exception {
    cluster.start();
    Member old = cluster.start(options -> options.lack(Capability.HIGHLIGHT, Capability.COUNTS));
    cluster.awaitRest("books", 1);
    ClusterClient client = cluster.client();
    Search search = Search.of("whale").withSize(30).with("highlight", "true").with("countBy", "id");
    for (int i = 0; i < 5 || !old.asked.contains("statistics"); i++) {
      assertThat(client.search("books", search).hits())
          .hasSize(30)
          .allMatch(hit -> !hit.highlights().isEmpty());
    }

    assertThat(old.asked).doesNotContain("rank", "fetch");
  }

  @Test
  void aFeatureThatNoReplicaHasFallsBackOrIsNamedUntilAnUpgrade() throws Exception {
    Member old = cluster.start(options -> options.lack(Capability.INLINE, Capability.VOCABULARY));
    cluster.awaitRest("books", 1);
    ClusterClient client = cluster.client();
    assertThat(client.search("books", Search.of("whale")).hits()).hasSize(10);
    assertThat(old.asked).containsExactly("hello", "statistics", "rank", "fetch");
    assertThatThrownBy(() -> client.search("books", Search.of("whole~1")))
        .hasMessageContainingAll(old.name(), "lacks the capability 'vocabulary'");

    Member upgraded = cluster.restart(old, options -> {});
    Eventually.holds(
        () -> assertThat(client.search("books", Search.of("whole~1")).hits()).hasSize(10));
    assertThat(upgraded.asked).doesNotContain("fetch");
  }

  @Test
  void aNodesLimitsNeverChangeAnAnswer() throws Exception {
    Member strict =
        cluster.start(
            options -> {
              options.httpLimits = new HttpLimits(100, 100, Duration.ofMinutes(1));
              options.queryLimits = new QueryLimits(2, Duration.ofSeconds(30), 2, 2);
            });
    cluster.awaitRest("books", 1);
    TestNode.Reply reply = strict.node.search("books", "whale number");
    assertThat(reply.json().path("hits")).as(reply.body()).hasSize(2);
    assertThatThrownBy(() -> cluster.client().search("books", Search.of("whale")))
        .hasMessageContaining("'k' takes a whole number from 0 to 2");
  }

  @Test
  void aCallerNoticesAnotherReleaseWithoutZooKeeperTellingIt() throws Exception {
    Member current = cluster.start();
    cluster.awaitRest("books", 1);
    ClusterClient client = cluster.client();
    Search explained = Search.of("whale").with("explain", "true");
    assertThat(client.search("books", explained).hits()).hasSize(10);
    cluster.zookeeper.server.stop();

    Member older = cluster.restart(current, options -> options.lack(Capability.EXPLAIN));
    older.node.awaitReady();
    assertThatThrownBy(() -> client.search("books", explained))
        .hasMessageContaining("capability 'explain'");
    assertThat(client.search("books", Search.of("whale")).total()).isEqualTo(30);

    cluster
        .restart(
            older,
            options -> options.protocol = new Protocol(3, 2, Protocol.CURRENT.capabilities()))
        .node
        .awaitReady();
    assertThatThrownBy(() -> client.search("books", Search.of("whale")))
        .hasMessageContaining("protocol versions 2 to 3");

    Member newer =
        cluster.restart(
            cluster.members.get(0),
            options -> options.protocol = new Protocol(2, 1, Protocol.CURRENT.capabilities()));
    newer.node.awaitReady();
    Eventually.holds(() -> assertThat(client.search("books", explained).hits()).hasSize(10));
  }
}
