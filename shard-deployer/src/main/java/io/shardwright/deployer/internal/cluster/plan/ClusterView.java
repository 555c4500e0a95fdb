package io.shardwright.deployer.internal.cluster.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one node or client knows of the cluster at one moment. Immutable. */
public final class ClusterView {
  /** The view before anything has been read. */
  public static final ClusterView NONE = new ClusterView(null, List.of(), List.of());

  private final @Nullable AllocationPlan plan;
  private final List<NodeReport> nodes;
  private final List<NodeReport> absent;
  private final Map<ShardKey, List<NodeReport>> holders;
  private final Map<ShardKey, List<NodeReport>> absentHolders;

  /**
   * Creates a view.
   *
   * @param nodes those that are registered, the oldest registration first
   * @param absent the last reports of those that no longer are, but may well be running
   */
  public ClusterView(
      @Nullable AllocationPlan plan, List<NodeReport> nodes, List<NodeReport> absent) {
    this.plan = plan;
    this.nodes = List.copyOf(nodes);
    this.absent = List.copyOf(absent);
    holders = byShard(nodes);
    absentHolders = byShard(absent);
  }

  public Optional<AllocationPlan> plan() {
    return Optional.ofNullable(plan);
  }

  public List<NodeReport> nodes() {
    return nodes;
  }

  public List<NodeReport> absent() {
    return absent;
  }

  /** Returns the registered nodes that have a shard ready. */
  public List<NodeReport> holders(ShardKey shard) {
    return holders.getOrDefault(shard, List.of());
  }

  /** Returns the absent nodes that had a shard ready. */
  public List<NodeReport> absentHolders(ShardKey shard) {
    return absentHolders.getOrDefault(shard, List.of());
  }

  public boolean isReadyOn(String node, ShardKey shard) {
    return holders(shard).stream().anyMatch(holder -> holder.name().equals(node));
  }

  /** Returns whether a shard is ready on all its owners, so that other replicas may go. */
  public boolean isReadyOnAllOwners(Placement version, int shard) {
    List<String> owners = version.shards().get(shard).owners();
    return !owners.isEmpty()
        && owners.stream().allMatch(owner -> isReadyOn(owner, version.keyOf(shard)));
  }

  /** Returns whether each shard of a version is ready somewhere. */
  public boolean isComplete(Placement version) {
    return version.numbers().stream().allMatch(shard -> holders.containsKey(version.keyOf(shard)));
  }

  /**
   * Returns the node that makes the plan: the oldest one that is fit for it. A node with another
   * store would take all indexes out of service, so it leads only if no other is left.
   */
  public Optional<NodeReport> leader() {
    return nodes.stream()
        .min(
            Comparator.comparing((NodeReport node) -> !sharesStore(node))
                .thenComparing(NodeReport::leaving)
                .thenComparing(node -> node.storeError() != null)
                .thenComparing(nodes::indexOf));
  }

  /** Returns whether a node follows the store that the plan was made from. */
  public boolean sharesStore(NodeReport node) {
    return plan == null || plan.store().equals(node.identity().store());
  }

  private static Map<ShardKey, List<NodeReport>> byShard(List<NodeReport> reports) {
    Map<ShardKey, List<NodeReport>> index = new HashMap<>();
    for (NodeReport report : reports) {
      report
          .ready()
          .forEach(shard -> index.computeIfAbsent(shard, key -> new ArrayList<>()).add(report));
    }
    return index;
  }
}
