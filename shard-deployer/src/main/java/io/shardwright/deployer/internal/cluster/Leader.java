package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlanner;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.deployer.internal.cluster.zookeeper.RegistrySnapshot;
import io.shardwright.deployer.internal.serve.cache.StoreWatcher;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.Deadline;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** One unbroken term as the leader. It adds the clocks that the planner does without. */
final class Leader {
  /** How long a version that could answer waits for its slowest replicas. */
  private static final Duration REPLICATION_TIMEOUT = Duration.ofMinutes(2);

  private final NodeContext context;
  private final ClusterRegistry registry;
  private final ManifestCache manifests;
  private final Duration grace;
  private final Map<String, Deadline> graceEnds = new HashMap<>();
  private final Map<VersionKey, Deadline> dueAt = new HashMap<>();

  /**
   * The times of the first three polls of the store. Only the third is sure to have begun in this
   * term.
   */
  private final Set<Instant> storePolls = new HashSet<>();

  private List<Object> lastInputs = List.of();

  Leader(NodeContext context, ClusterRegistry registry, ManifestCache manifests, Duration grace) {
    this.context = context;
    this.registry = registry;
    this.manifests = manifests;
    this.grace = grace;
  }

  /** Writes a new plan if one is called for. */
  void updatePlan(RegistrySnapshot snapshot, ClusterView view) throws IOException {
    StoreWatcher.StoreSnapshot storeSnapshot = context.watcher().storeSnapshot();
    if (storePolls.size() < 3) {
      storePolls.add(Objects.requireNonNullElse(storeSnapshot.read(), Instant.EPOCH));
    }
    AllocationPlan last = view.plan().orElse(null);
    if (last == null && storeSnapshot.read() == null) {
      return;
    }
    AllocationPlanner.Inputs inputs =
        new AllocationPlanner.Inputs(
            context.settings().store().toString(),
            desiredVersions(storeSnapshot, last == null ? Map.of() : last.indexes()),
            inGracePeriod(view),
            overdue(view));
    if (List.of(view, inputs).equals(lastInputs)) {
      return;
    }
    AllocationPlan plan = AllocationPlanner.plan(view, inputs);
    if (plan.equals(snapshot.plan()) || registry.propose(snapshot, plan)) {
      lastInputs = List.of(view, inputs);
    }
  }

  /** An old snapshot of the store may lack what the last leader saw, so it must undo nothing. */
  private Map<String, AllocationPlanner.DesiredVersion> desiredVersions(
      StoreWatcher.StoreSnapshot storeSnapshot, Map<String, AllocationPlan.Index> planned) {
    boolean fresh = storePolls.size() == 3 && storeSnapshot.error() == null;
    Map<String, AllocationPlanner.DesiredVersion> desiredVersions = new TreeMap<>();
    if (!fresh) {
      planned.forEach(
          (name, index) ->
              desiredVersions.put(
                  name, new AllocationPlanner.DesiredVersion(0, null, index.error())));
    }
    storeSnapshot
        .heads()
        .forEach(
            (name, head) -> {
              AllocationPlan.Index index = planned.get(name);
              if (fresh || index == null || head.sequence() >= index.sequence()) {
                VersionRecord version = head.current();
                ManifestCache.ReadState state =
                    manifests.poll(
                        VersionKey.of(name, version), version.folder(), version.deployed());
                desiredVersions.put(
                    name,
                    new AllocationPlanner.DesiredVersion(
                        head.sequence(), state.version(), state.error()));
              }
            });
    storeSnapshot
        .failures()
        .forEach(
            (name, error) ->
                desiredVersions.put(name, new AllocationPlanner.DesiredVersion(0, null, error)));
    return desiredVersions;
  }

  private Set<String> inGracePeriod(ClusterView view) {
    Set<String> absent = new HashSet<>();
    versions(view)
        .forEach(version -> version.shards().forEach(shard -> absent.addAll(shard.owners())));
    view.nodes().forEach(node -> absent.remove(node.name()));
    graceEnds.keySet().retainAll(absent);
    absent.removeIf(
        name -> graceEnds.computeIfAbsent(name, key -> Deadline.after(grace)).hasPassed());
    return absent;
  }

  private Set<VersionKey> overdue(ClusterView view) {
    Set<VersionKey> complete = new HashSet<>();
    versions(view).stream()
        .filter(view::isComplete)
        .forEach(version -> complete.add(version.key()));
    dueAt.keySet().retainAll(complete);
    complete.removeIf(
        version ->
            !dueAt
                .computeIfAbsent(version, key -> Deadline.after(REPLICATION_TIMEOUT))
                .hasPassed());
    return complete;
  }

  private static List<Placement> versions(ClusterView view) {
    return view.plan().map(AllocationPlan::versions).orElse(List.of());
  }
}
