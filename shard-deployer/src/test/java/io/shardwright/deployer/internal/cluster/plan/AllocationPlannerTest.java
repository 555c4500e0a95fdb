package io.shardwright.deployer.internal.cluster.plan;

import static io.shardwright.deployer.internal.cluster.plan.Plans.report;
import static io.shardwright.deployer.internal.cluster.plan.Plans.version;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AllocationPlannerTest {
  private static final Placement ONE = version("books", 1, 4);
  private static final Placement TWO = version("books", 2, 4);

  private final Map<String, AllocationPlanner.DesiredVersion> desiredVersions = new HashMap<>();
  private final Set<String> inGracePeriod = new HashSet<>();
  private final Set<VersionKey> overdue = new HashSet<>();
  private AllocationPlan plan;

  private AllocationPlan.Index step(Placement wanted, NodeReport... nodes) {
    desiredVersions.put(
        wanted.key().index(),
        new AllocationPlanner.DesiredVersion(wanted.key().number(), wanted, null));
    plan =
        AllocationPlanner.plan(
            new ClusterView(plan, List.of(nodes), List.of()),
            new AllocationPlanner.Inputs("store", desiredVersions, inGracePeriod, overdue));
    return plan.indexes().get(wanted.key().index());
  }

  private static NodeReport changed(NodeReport node, boolean leaving, ShardKey failed) {
    Set<ShardKey> ready = new HashSet<>(node.ready());
    ready.remove(failed);
    return new NodeReport(
        node.identity(),
        leaving,
        null,
        ready,
        failed == null ? Set.of() : Set.of(failed),
        failed == null ? Map.of() : Map.of(failed, "No room."));
  }

  @Test
  void theFirstVersionServesOnceEachShardIsSomewhere() {
    assertThat(step(ONE, report("a"), report("b")).serving()).isNull();
    assertThat(step(ONE, changed(report("a", ONE), false, ONE.keyOf(3)), report("b")).serving())
        .isNull();
    assertThat(step(ONE, report("a", ONE), report("b")).serving().key()).isEqualTo(ONE.key());
  }

  @Test
  void aLaterVersionWaitsForAllReplicasOrForItsTime() {
    Placement first = step(ONE, report("a", ONE), report("b", ONE)).serving();
    AllocationPlan.Index waiting = step(TWO, report("a", ONE, TWO), report("b", ONE));
    assertThat(waiting.serving()).isEqualTo(first);
    assertThat(waiting.next().owners()).isEqualTo(first.owners());

    AllocationPlan before = plan;
    assertThat(step(TWO, report("a", ONE, TWO), report("b", ONE, TWO)).versions())
        .extracting(Placement::key)
        .containsExactly(TWO.key());
    plan = before;
    overdue.add(TWO.key());
    assertThat(step(TWO, report("a", ONE), report("b", ONE)).serving()).isEqualTo(first);
    assertThat(step(TWO, report("a", ONE, TWO), report("b", ONE)).serving().key())
        .isEqualTo(TWO.key());
  }

  @Test
  void aRollbackCallsOffTheNextVersion() {
    step(ONE, report("a", ONE));
    assertThat(step(TWO, report("a", ONE)).next()).isNotNull();
    assertThat(step(ONE, report("a", ONE)).next()).isNull();
  }

  @Test
  void anAbsentNodeKeepsItsShardsOnlyInItsGracePeriod() {
    Placement first = step(ONE, report("a", ONE), report("b", ONE), report("c", ONE)).serving();
    inGracePeriod.add("c");
    assertThat(step(ONE, report("a", ONE), report("b", ONE)).serving()).isEqualTo(first);
    inGracePeriod.clear();
    assertThat(step(ONE, report("a", ONE), report("b", ONE)).serving().owners())
        .containsOnly(List.of("a", "b"));
  }

  @Test
  void shardsLeaveANodeThatIsLeavingOrHasFailedAtThem() {
    step(ONE, report("a", ONE), report("b", ONE));
    AllocationPlan.Index index =
        step(
            ONE,
            changed(report("a", ONE), true, null),
            changed(report("b", ONE), false, ONE.keyOf(0)),
            report("c"));
    assertThat(index.serving().owners())
        .containsExactly(List.of("c"), List.of("b", "c"), List.of("b", "c"), List.of("b", "c"));
  }

  @Test
  void manySmallIndexesAreEvenTogetherAlsoAfterAJoin() {
    for (int i = 0; i < 20; i++) {
      step(version("index" + i, 1, 1), report("a"), report("b"), report("c"));
    }
    step(version("index0", 1, 1), report("a"), report("b"), report("c"), report("d"));
    assertThat(
            plan.versions().stream()
                .flatMap(version -> version.owners().get(0).stream())
                .collect(Collectors.groupingBy(node -> node, Collectors.counting())))
        .isEqualTo(Map.of("a", 10L, "b", 10L, "c", 10L, "d", 10L));
  }

  @Test
  void theOldestFitNodeLeads() {
    NodeReport a = report("a");
    NodeReport blind =
        new NodeReport(a.identity(), false, "Cannot read the store.", Set.of(), Set.of(), Map.of());
    NodeReport foreign =
        new NodeReport(
            new NodeReport.Identity(URI.create("http://x"), "x", "other", 2),
            false,
            null,
            Set.of(),
            Set.of(),
            Map.of());
    AllocationPlan any = Plans.serving(ONE);
    assertThat(new ClusterView(any, List.of(report("b"), a), List.of()).leader())
        .contains(report("b"));
    assertThat(new ClusterView(any, List.of(foreign, blind, report("b")), List.of()).leader())
        .contains(report("b"));
    assertThat(new ClusterView(any, List.of(foreign, blind), List.of()).leader()).contains(blind);
  }

  @Test
  void aViewSurvivesJsonAndMembersOfLaterReleases() throws IOException {
    NodeReport failing = changed(report("a", ONE, TWO), true, TWO.keyOf(1));
    step(ONE, report("a", ONE));
    step(TWO, failing);
    String json =
        Json.compact(
            ClusterViewJson.encode(
                new ClusterView(plan, List.of(failing), List.of(report("b", ONE)))));
    ClusterView read =
        ClusterViewJson.view(
            Json.parse(
                "view", json.replace("\"store\":", "\"rack\":[7],\"store\":").getBytes(UTF_8)));
    assertThat(read.plan()).contains(plan);
    assertThat(read.nodes()).containsExactly(failing);
    assertThat(read.absent()).containsExactly(report("b", ONE));
    for (String bad :
        List.of(json.replace("1-aaaa", "../1-aaaa"), json.replace("http://a", "file:///a"))) {
      assertThatThrownBy(() -> ClusterViewJson.view(Json.parse("view", bad.getBytes(UTF_8))))
          .isInstanceOf(JsonException.class);
    }
  }
}
