package io.shardwright.deployer.internal.cluster.plan;

import io.shardwright.deployer.internal.serve.cache.VersionKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes the next plan from the last. It knows no clock, no store and no ZooKeeper. */
public final class AllocationPlanner {
  /**
   * The version that the store's log names as current for one index.
   *
   * @param sequence the number of its newest log entry
   * @param version null while it is unknown, which leaves the index at the version that it has
   */
  public record DesiredVersion(
      long sequence, @Nullable Placement version, @Nullable String error) {}

  /**
   * All that a plan is made from, besides the view.
   *
   * @param desiredVersions an index that is not among them leaves the plan
   * @param inGracePeriod absent nodes that keep their shards for now, as they may be right back
   * @param overdue versions that have waited long enough for their slowest replicas
   */
  public record Inputs(
      String store,
      Map<String, DesiredVersion> desiredVersions,
      Set<String> inGracePeriod,
      Set<VersionKey> overdue) {}

  private final ClusterView view;
  private final Inputs inputs;
  private final List<NodeReport> nodes;
  private final int replication;

  private AllocationPlanner(ClusterView view, Inputs inputs) {
    this.view = view;
    this.inputs = inputs;
    List<NodeReport> staying = view.nodes().stream().filter(node -> !node.leaving()).toList();
    // When all leave, the plan stays as it is for their return.
    nodes = staying.isEmpty() ? view.nodes() : staying;
    replication = nodes.stream().mapToInt(node -> node.identity().replication()).max().orElse(1);
  }

  /** Returns the plan that follows the view's. It is an equal one if nothing is to change. */
  public static AllocationPlan plan(ClusterView view, Inputs inputs) {
    return new AllocationPlanner(view, inputs).plan();
  }

  private AllocationPlan plan() {
    Map<String, AllocationPlan.Index> last =
        view.plan().map(AllocationPlan::indexes).orElseGet(TreeMap::new);
    SortedMap<String, AllocationPlan.Index> indexes = new TreeMap<>();
    inputs
        .desiredVersions()
        .forEach(
            (name, desired) ->
                indexes.put(
                    name, follow(last.getOrDefault(name, AllocationPlan.Index.EMPTY), desired)));
    // Moving one index changes what is even for the others. Each move levels, so this ends.
    Map<String, AllocationPlan.Index> before = Map.of();
    while (!indexes.equals(before)) {
      before = new TreeMap<>(indexes);
      before.forEach((name, index) -> indexes.put(name, place(index, loadsBeside(name, indexes))));
    }
    indexes.replaceAll((name, index) -> advance(index));
    return new AllocationPlan(inputs.store(), replication, indexes);
  }

  /** A new version starts where the old one is, so that nodes can keep the files that both have. */
  private static AllocationPlan.Index follow(AllocationPlan.Index index, DesiredVersion desired) {
    Placement wanted = desired.version();
    Placement serving = index.serving();
    Placement next = index.next();
    if (wanted == null) {
      return new AllocationPlan.Index(index.sequence(), serving, next, desired.error());
    }
    if (serving != null && serving.key().equals(wanted.key())) {
      next = null;
    } else if (next == null || !next.key().equals(wanted.key())) {
      next = wanted.withOwners(serving == null ? List.of() : serving.owners());
    }
    return new AllocationPlan.Index(desired.sequence(), serving, next, desired.error());
  }

  private static Map<String, Integer> loadsBeside(
      String name, Map<String, AllocationPlan.Index> indexes) {
    Map<String, Integer> loads = new HashMap<>();
    indexes.forEach(
        (other, index) -> {
          Placement latest = index.next() == null ? index.serving() : index.next();
          if (latest != null && !other.equals(name)) {
            latest
                .owners()
                .forEach(owners -> owners.forEach(node -> loads.merge(node, 1, Integer::sum)));
          }
        });
    return loads;
  }

  private AllocationPlan.Index place(AllocationPlan.Index index, Map<String, Integer> loads) {
    return new AllocationPlan.Index(
        index.sequence(), place(index.serving(), loads), place(index.next(), loads), index.error());
  }

  private @Nullable Placement place(@Nullable Placement version, Map<String, Integer> loads) {
    if (version == null) {
      return null;
    }
    List<List<String>> before = version.owners();
    List<ShardBalancer.CandidateNode> candidates = new ArrayList<>();
    for (NodeReport node : nodes) {
      candidates.add(
          new ShardBalancer.CandidateNode(
              node.name(),
              loads.getOrDefault(node.name(), 0),
              shard -> !node.failed().containsKey(version.keyOf(shard)),
              shard ->
                  node.ready().contains(version.keyOf(shard))
                      || node.spare().contains(version.keyOf(shard))));
    }
    for (String name : inputs.inGracePeriod()) {
      IntPredicate owned = shard -> before.get(shard).contains(name);
      candidates.add(
          new ShardBalancer.CandidateNode(name, loads.getOrDefault(name, 0), owned, owned));
    }
    return version.withOwners(ShardBalancer.assign(before, candidates, replication));
  }

  /** A switch waits for all replicas, or one more failure could leave a shard with none. */
  private AllocationPlan.Index advance(AllocationPlan.Index index) {
    Placement serving = index.serving();
    Placement next = index.next();
    if (next == null || !view.isComplete(next)) {
      return index;
    }
    boolean urgent =
        serving == null || !view.isComplete(serving) || inputs.overdue().contains(next.key());
    return urgent || next.numbers().stream().allMatch(shard -> isReplicated(next, shard))
        ? new AllocationPlan.Index(index.sequence(), next, null, index.error())
        : index;
  }

  private boolean isReplicated(Placement version, int shard) {
    long present =
        version.shards().get(shard).owners().stream()
            .filter(owner -> !inputs.inGracePeriod().contains(owner))
            .count();
    return view.holders(version.keyOf(shard)).size() >= present;
  }
}
