package io.shardwright.internal.cluster.zookeeper;

import static io.shardwright.internal.cluster.plan.Plans.report;
import static io.shardwright.internal.cluster.plan.Plans.serving;
import static io.shardwright.internal.cluster.plan.Plans.version;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.cluster.plan.Plan;
import io.shardwright.internal.cluster.plan.ViewJson;
import io.shardwright.internal.serve.node.Eventually;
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

class RegistryTest {
  private static final Plan FIRST = serving(version("books", 1, 2));
  private static final Plan SECOND = serving(version("books", 2, 2));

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

  private static Registry join(String name, String root, String... logins) {
    Registry registry = new Registry(zookeeper.ensemble(root, logins));
    Eventually.holds(() -> registry.publish(report(name)));
    return registry;
  }

  private static Snapshot await(Registry registry, Predicate<Snapshot> condition)
      throws IOException {
    Eventually.holds(() -> assertThat(registry.read().orElseThrow()).matches(condition));
    return registry.read().orElseThrow();
  }

  @Test
  void aDeposedLeaderCannotOverwriteANewerPlan() throws Exception {
    try (Registry old = join("a", "/fence");
        Registry successor = join("b", "/fence")) {
      Snapshot empty = await(old, seen -> seen.nodes().size() == 2);
      assertThat(old.propose(empty, FIRST)).isTrue();
      assertThat(successor.propose(empty, SECOND)).isFalse();

      Snapshot stale = await(old, seen -> FIRST.equals(seen.plan()));
      assertThat(successor.propose(await(successor, seen -> FIRST.equals(seen.plan())), SECOND))
          .isTrue();
      assertThat(old.propose(stale, FIRST)).isFalse();

      // Even with the newest plan in hand, it needs its registration, which ends with its session.
      Snapshot fresh = await(old, seen -> SECOND.equals(seen.plan()));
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
    try (Registry killed = join("a", "/again");
        Registry other = join("b", "/again");
        Registry restarted = join("a", "/again")) {
      for (Registry registry : List.of(killed, other, restarted)) {
        await(registry, seen -> seen.nodes().equals(List.of(report("b"), report("a"))));
      }
    }
  }

  @Test
  void aLoginClosesTheTreeToStrangersAndOpensItToReaders() throws Exception {
    try (Registry open = join("a", "/closed")) {
      assertThat(open.propose(await(open, seen -> true), FIRST)).isTrue();
    }
    try (Registry node = join("a", "/closed", "node:secret", "client:look");
        Registry reader = new Registry(zookeeper.ensemble("/closed", "client:look"));
        Registry wrong = new Registry(zookeeper.ensemble("/closed", "node:guess"))) {
      assertThat(node.propose(await(node, seen -> FIRST.equals(seen.plan())), SECOND)).isTrue();
      await(reader, seen -> SECOND.equals(seen.plan()) && seen.nodes().size() == 1);
      assertThatThrownBy(() -> reader.publish(report("b")))
          .isInstanceOf(Registry.AccessException.class);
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
    try (Registry before = join("a", "/later")) {
      await(before, seen -> seen.nodes().size() == 1);
      join("b", "/later", "node:secret").close();
      Eventually.holds(
          () -> assertThatThrownBy(before::read).hasMessageContaining("denies access"));
    }
  }

  @Test
  void clustersWithDifferentLoginsShareAParent() throws Exception {
    try (Registry one = join("a", "/shared/search/one", "one:secret");
        Registry two = join("b", "/shared/search/two", "two:secret")) {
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
        .forPath("/copied/nodes/old", Payload.encode("old", ViewJson.encode(report("old"))));
    try (Registry node = join("a", "/copied")) {
      assertThat(await(node, seen -> seen.nodes().contains(report("a"))).nodes()).hasSize(1);
    }
  }

  @Test
  void aDamagedPlanIsReplacedAndANewerOneIsLeftAlone() throws Exception {
    try (Registry node = join("a", "/odd")) {
      stranger.create().forPath("/odd/plan", new byte[] {(byte) 0xac, (byte) 0xed, 0, 5});
      stranger.create().forPath("/odd/nodes/junk", "[]".getBytes(UTF_8));
      Snapshot damaged =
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
    Plan large = serving(version("books", 1, Routing.MAX_SHARDS));
    try (Registry node = join("a", "/large")) {
      assertThat(node.propose(await(node, seen -> true), large)).isTrue();
      assertThat(large.equals(await(node, seen -> seen.plan() != null).plan())).isTrue();
    }
  }
}
