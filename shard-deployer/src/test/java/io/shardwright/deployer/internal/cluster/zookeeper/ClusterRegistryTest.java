package io.shardwright.deployer.internal.cluster.zookeeper;

import static io.shardwright.deployer.internal.cluster.plan.Plans.report;
import static io.shardwright.deployer.internal.cluster.plan.Plans.serving;
import static io.shardwright.deployer.internal.cluster.plan.Plans.version;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.curator.framework.CuratorFramework;
import org.apache.zookeeper.KeeperException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterRegistryTest {
  private static final AllocationPlan FIRST = serving(version("books", 1, 2));
  private static final AllocationPlan SECOND = serving(version("books", 2, 2));

  private static TestZooKeeper zookeeper;
  private static CuratorFramework stranger;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    zookeeper = new TestZooKeeper(home);
    stranger = zookeeper.stranger();
  }

  @AfterAll
  static void stop() throws IOException {
    stranger.close();
    zookeeper.close();
  }

  private static ClusterRegistry join(String name, String root, String... logins) {
    ClusterRegistry registry = new ClusterRegistry(zookeeper.ensemble(root, logins));
    Eventually.holds(() -> registry.publish(report(name)));
    return registry;
  }

  private static RegistrySnapshot await(
      ClusterRegistry registry, Predicate<RegistrySnapshot> condition) throws IOException {
    Eventually.holds(() -> assertThat(registry.read().orElseThrow()).matches(condition));
    return registry.read().orElseThrow();
  }

  @Test
  void aDeposedLeaderCannotOverwriteANewerPlan() throws Exception {
    try (ClusterRegistry old = join("a", "/fence");
        ClusterRegistry successor = join("b", "/fence")) {
      RegistrySnapshot empty = await(old, seen -> seen.nodes().size() == 2);
      assertThat(old.propose(empty, FIRST)).isTrue();
      assertThat(successor.propose(empty, SECOND)).isFalse();

      RegistrySnapshot stale = await(old, seen -> FIRST.equals(seen.plan()));
      assertThat(successor.propose(await(successor, seen -> FIRST.equals(seen.plan())), SECOND))
          .isTrue();
      assertThat(old.propose(stale, FIRST)).isFalse();

      // Even with the newest plan in hand, it needs its registration, which ends with its session.
      RegistrySnapshot fresh = await(old, seen -> SECOND.equals(seen.plan()));
      stranger
          .delete()
          .forPath(
              "/fence/nodes/" + Collections.min(stranger.getChildren().forPath("/fence/nodes")));
      assertThat(old.propose(fresh, FIRST)).isFalse();
      assertThat(await(successor, seen -> seen.nodes().size() == 1).plan()).isEqualTo(SECOND);
    }
  }

  @Test
  void aRestartedNodeTakesThePlaceOfItsOldRegistration() throws Exception {
    try (ClusterRegistry killed = join("a", "/again");
        ClusterRegistry other = join("b", "/again");
        ClusterRegistry restarted = join("a", "/again")) {
      for (ClusterRegistry registry : List.of(killed, other, restarted)) {
        await(registry, seen -> seen.nodes().equals(List.of(report("b"), report("a"))));
      }
    }
  }

  @Test
  void aLoginClosesTheTreeToStrangersAndOpensItToReaders() throws Exception {
    try (ClusterRegistry open = join("a", "/closed")) {
      assertThat(open.propose(await(open, seen -> true), FIRST)).isTrue();
    }
    try (ClusterRegistry node = join("a", "/closed", "node:secret", "client:look");
        ClusterRegistry reader = new ClusterRegistry(zookeeper.ensemble("/closed", "client:look"));
        ClusterRegistry wrong = new ClusterRegistry(zookeeper.ensemble("/closed", "node:guess"))) {
      assertThat(node.propose(await(node, seen -> FIRST.equals(seen.plan())), SECOND)).isTrue();
      await(reader, seen -> SECOND.equals(seen.plan()) && seen.nodes().size() == 1);
      assertThatThrownBy(() -> reader.publish(report("b")))
          .isInstanceOf(ClusterRegistry.AccessException.class);
      Eventually.holds(
          () ->
              assertThatThrownBy(wrong::read)
                  .hasMessageContaining("denies access")
                  .hasMessageNotContaining("guess"));
      for (String path : List.of("/closed", "/closed/nodes", "/closed/plan")) {
        assertThatThrownBy(() -> stranger.getData().forPath(path))
            .isInstanceOf(KeeperException.NoAuthException.class);
      }
    }
  }

  @Test
  void aReaderNoticesWhenTheTreeIsClosedToIt() throws Exception {
    try (ClusterRegistry before = join("a", "/later")) {
      await(before, seen -> seen.nodes().size() == 1);
      join("b", "/later", "node:secret").close();
      Eventually.holds(
          () -> assertThatThrownBy(before::read).hasMessageContaining("denies access"));
    }
  }

  @Test
  void clustersWithDifferentLoginsShareAParent() throws Exception {
    try (ClusterRegistry one = join("a", "/shared/search/one", "one:secret");
        ClusterRegistry two = join("b", "/shared/search/two", "two:secret")) {
      await(one, seen -> seen.nodes().equals(List.of(report("a"))));
      await(two, seen -> seen.nodes().equals(List.of(report("b"))));
      assertThatThrownBy(() -> stranger.getData().forPath("/shared/search/one"))
          .isInstanceOf(KeeperException.NoAuthException.class);
      assertThatThrownBy(() -> stranger.delete().forPath("/shared/search/one"))
          .isInstanceOf(KeeperException.NoAuthException.class);
    }
  }

  @Test
  void aRegistrationWithoutASessionIsNoNode() throws Exception {
    stranger
        .create()
        .creatingParentsIfNeeded()
        .forPath(
            "/copied/nodes/old", ZnodeData.encode("old", ClusterViewJson.encode(report("old"))));
    try (ClusterRegistry node = join("a", "/copied")) {
      assertThat(await(node, seen -> seen.nodes().contains(report("a"))).nodes()).hasSize(1);
    }
  }

  @Test
  void aDamagedPlanIsReplacedAndANewerOneIsLeftAlone() throws Exception {
    try (ClusterRegistry node = join("a", "/odd")) {
      stranger.create().forPath("/odd/plan", new byte[] {(byte) 0xac, (byte) 0xed, 0, 5});
      stranger.create().forPath("/odd/nodes/junk", "[]".getBytes(UTF_8));
      RegistrySnapshot damaged =
          await(node, seen -> String.valueOf(seen.problem()).startsWith("Cannot read the plan"));
      assertThat(damaged.nodes()).containsExactly(report("a"));
      assertThat(node.propose(damaged, FIRST)).isTrue();

      stranger.setData().forPath("/odd/plan", "{\"formatVersion\": 2}".getBytes(UTF_8));
      assertThat(
              node.propose(
                  await(node, seen -> String.valueOf(seen.problem()).contains("newer release")),
                  FIRST))
          .isFalse();
    }
  }

  @Test
  void aPlanOfTheMostShardsFitsInAZnode() throws Exception {
    AllocationPlan large = serving(version("books", 1, Routing.MAX_SHARDS));
    try (ClusterRegistry node = join("a", "/large")) {
      assertThat(node.propose(await(node, seen -> true), large)).isTrue();
      assertThat(large.equals(await(node, seen -> seen.plan() != null).plan())).isTrue();
    }
  }
}
