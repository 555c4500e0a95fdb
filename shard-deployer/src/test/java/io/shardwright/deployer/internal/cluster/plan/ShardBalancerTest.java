package io.shardwright.deployer.internal.cluster.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Properties of the balancer, on seeded random clusters. */
class ShardBalancerTest {
  private static final int SEEDS = 400;

  private record Scene(List<String> nodes, int replication, List<List<String>> owners) {
    static Scene of(int seed) {
      Random random = new Random(seed);
      List<String> nodes =
          IntStream.range(0, 1 + random.nextInt(12))
              .mapToObj(i -> "node-" + random.nextLong())
              .toList();
      int replication = 1 + random.nextInt(3);
      return new Scene(
          nodes, replication, assign(unowned(1 + random.nextInt(80)), nodes, replication));
    }
  }

  private static List<List<String>> unowned(int shards) {
    return Collections.nCopies(shards, List.of());
  }

  private static List<List<String>> assign(
      List<List<String>> before, List<String> nodes, int replication) {
    return ShardBalancer.assign(
        before,
        nodes.stream()
            .map(name -> new ShardBalancer.CandidateNode(name, 0, shard -> true, shard -> false))
            .toList(),
        replication);
  }

  private static long load(List<List<String>> owners, String node) {
    return owners.stream().filter(each -> each.contains(node)).count();
  }

  private static long downloads(List<List<String>> before, List<List<String>> after) {
    return IntStream.range(0, before.size())
        .mapToLong(
            shard ->
                after.get(shard).stream().filter(node -> !before.get(shard).contains(node)).count())
        .sum();
  }

  private static void assertSound(
      List<List<String>> owners, List<String> nodes, int replication, int seed) {
    assertThat(owners)
        .as("seed %d", seed)
        .allSatisfy(
            each ->
                assertThat(each)
                    .doesNotHaveDuplicates()
                    .isSubsetOf(nodes)
                    .hasSize(Math.min(replication, nodes.size())));
    var loads = nodes.stream().mapToLong(node -> load(owners, node)).summaryStatistics();
    assertThat(loads.getMax() - loads.getMin()).as("seed %d", seed).isLessThanOrEqualTo(1);
    List<String> shuffled = new ArrayList<>(nodes);
    Collections.shuffle(shuffled, new Random(seed));
    assertThat(assign(owners, shuffled, replication))
        .as("seed %d: at rest", seed)
        .isEqualTo(owners);
  }

  @Test
  void sharesAreEvenAndAtRest() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = Scene.of(seed);
      assertSound(scene.owners(), scene.nodes(), scene.replication(), seed);
    }
  }

  @Test
  void onlyANodeThatJoinsDownloadsAnything() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = Scene.of(seed);
      List<String> nodes = Stream.concat(scene.nodes().stream(), Stream.of("new")).toList();
      List<List<String>> after = assign(scene.owners(), nodes, scene.replication());
      assertSound(after, nodes, scene.replication(), seed);
      assertThat(downloads(scene.owners(), after))
          .as("seed %d", seed)
          .isEqualTo(load(after, "new"));
      assertThat(load(after, "new"))
          .as("seed %d", seed)
          .isEqualTo(after.stream().mapToLong(List::size).sum() / nodes.size());
    }
  }

  @Test
  void aNodeThatLeavesCostsLittleMoreThanItsOwnReplicas() {
    long allLost = 0;
    long allDownloads = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = Scene.of(seed);
      List<String> nodes = scene.nodes().subList(1, scene.nodes().size());
      if (nodes.size() >= scene.replication()) {
        List<List<String>> after = assign(scene.owners(), nodes, scene.replication());
        assertSound(after, nodes, scene.replication(), seed);
        long lost = load(scene.owners(), scene.nodes().get(0));
        long downloads = downloads(scene.owners(), after);
        assertThat(downloads).as("seed %d", seed).isBetween(lost, lost + 1 + lost / 4);
        allLost += lost;
        allDownloads += downloads;
      }
    }
    assertThat(allDownloads).isLessThan(allLost * 102 / 100);
  }

  @Test
  void anyHistoryOfJoinsLeavesAndLevelsEndsSound() {
    for (int seed = 0; seed < SEEDS / 8; seed++) {
      Random random = new Random(seed);
      List<String> nodes = new ArrayList<>(List.of("first"));
      List<List<String>> owners = unowned(1 + random.nextInt(50));
      for (int step = 0; step < 20; step++) {
        if (nodes.size() > 1 && random.nextInt(5) < 2) {
          nodes.remove(random.nextInt(nodes.size()));
        } else {
          nodes.add("node-" + step);
        }
        int replication = 1 + random.nextInt(4);
        owners = assign(owners, nodes, replication);
        assertSound(owners, nodes, replication, seed);
      }
    }
  }

  @Test
  void aShardGoesToAllThatAcceptItUpToTheLevelAndToNoOther() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = Scene.of(seed);
      Random random = new Random(seed);
      List<ShardBalancer.CandidateNode> nodes = new ArrayList<>();
      for (String name : scene.nodes()) {
        BitSet accepted = BitSet.valueOf(random.longs(2).toArray());
        nodes.add(
            new ShardBalancer.CandidateNode(
                name, random.nextInt(3), accepted::get, shard -> shard % 3 == 0));
      }
      List<List<String>> after = ShardBalancer.assign(scene.owners(), nodes, scene.replication());
      for (int shard = 0; shard < after.size(); shard++) {
        int number = shard;
        List<String> willing =
            nodes.stream()
                .filter(node -> node.accepts().test(number))
                .map(ShardBalancer.CandidateNode::name)
                .toList();
        assertThat(after.get(shard))
            .as("seed %d", seed)
            .isSubsetOf(willing)
            .hasSize(Math.min(scene.replication(), willing.size()));
      }
      assertThat(ShardBalancer.assign(after, nodes, scene.replication()))
          .as("seed %d", seed)
          .isEqualTo(after);
    }
  }

  @Test
  void shardsGoWhereTheyAreAlready() {
    List<ShardBalancer.CandidateNode> nodes =
        List.of(
            new ShardBalancer.CandidateNode("a", 0, shard -> true, shard -> shard >= 2),
            new ShardBalancer.CandidateNode("b", 0, shard -> true, shard -> shard < 2));
    assertThat(ShardBalancer.assign(unowned(4), nodes, 1))
        .isEqualTo(List.of(List.of("b"), List.of("b"), List.of("a"), List.of("a")));
  }

  @Test
  void thousandsOfShardsSpreadOverAHundredNodes() {
    List<String> nodes = IntStream.range(0, 100).mapToObj(i -> "node-" + i).toList();
    assertSound(assign(assign(unowned(2000), nodes.subList(0, 3), 3), nodes, 3), nodes, 3, 0);
  }
}
