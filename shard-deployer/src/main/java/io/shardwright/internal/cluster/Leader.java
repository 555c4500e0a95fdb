package io.shardwright.internal.cluster;

import io.shardwright.internal.cluster.plan.AllocationPlan;
import io.shardwright.internal.cluster.plan.AllocationPlanner;
import io.shardwright.internal.cluster.plan.ClusterView;
import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.internal.cluster.zookeeper.RegistrySnapshot;
import io.shardwright.internal.deploy.VersionRecord;
import io.shardwright.internal.serve.cache.StoreWatcher;
import io.shardwright.internal.serve.cache.VersionKey;
import io.shardwright.internal.serve.node.NodeContext;
import io.shardwright.internal.util.Deadline;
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
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final NodeContext parts;
  private final ClusterRegistry registry;
  private final ManifestCache manifests;
  private final Duration grace;
  private final Map<String, Deadline> excusedUntil = new HashMap<>();
  private final Map<VersionKey, Deadline> dueAt = new HashMap<>();

  /**
   * The times of the first three looks at the store. Only the third is sure to have begun since.
   */
  private final Set<Instant> looks = new HashSet<>();

  private List<Object> lastInputs = List.of();

  Leader(NodeContext parts, ClusterRegistry registry, ManifestCache manifests, Duration grace) {
    this.parts = parts;
    this.registry = registry;
    this.manifests = manifests;
    this.grace = grace;
  }

  /** Writes a new plan if one is called for. */
  void lead(RegistrySnapshot snapshot, ClusterView view) throws IOException {
    StoreWatcher.Sight sight = parts.watcher().sight();
    if (looks.size() < 3) {
      looks.add(Objects.requireNonNullElse(sight.read(), Instant.EPOCH));
    }
    AllocationPlan last = view.plan().orElse(null);
    if (last == null && sight.read() == null) {
      return;
    }
    AllocationPlanner.Inputs inputs =
        new AllocationPlanner.Inputs(
            parts.settings().store().toString(),
            wishes(sight, last == null ? Map.of() : last.indexes()),
            excused(view),
            overdue(view));
    if (List.of(view, inputs).equals(lastInputs)) {
      return;
    }
    AllocationPlan plan = AllocationPlanner.plan(view, inputs);
    if (plan.equals(snapshot.plan()) || registry.propose(snapshot, plan)) {
      lastInputs = List.of(view, inputs);
    }
  }

  /** An old look at the store may lack what the last leader saw, so it may take nothing back. */
  private Map<String, AllocationPlanner.Wish> wishes(
      StoreWatcher.Sight sight, Map<String, AllocationPlan.Index> planned) {
    boolean fresh = looks.size() == 3 && sight.error() == null;
    Map<String, AllocationPlanner.Wish> wishes = new TreeMap<>();
    if (!fresh) {
      planned.forEach(
          (name, index) -> wishes.put(name, new AllocationPlanner.Wish(0, null, index.error())));
    }
    sight
        .heads()
        .forEach(
            (name, head) -> {
              AllocationPlan.Index index = planned.get(name);
              if (fresh || index == null || head.sequence() >= index.sequence()) {
                VersionRecord version = head.current();
                ManifestCache.Reading reading =
                    manifests.poll(
                        VersionKey.of(name, version), version.folder(), version.deployed());
                wishes.put(
                    name,
                    new AllocationPlanner.Wish(
                        head.sequence(), reading.version(), reading.error()));
              }
            });
    sight
        .failures()
        .forEach((name, error) -> wishes.put(name, new AllocationPlanner.Wish(0, null, error)));
    return wishes;
  }

  private Set<String> excused(ClusterView view) {
    Set<String> absent = new HashSet<>();
    versions(view)
        .forEach(version -> version.shards().forEach(shard -> absent.addAll(shard.owners())));
    view.nodes().forEach(node -> absent.remove(node.name()));
    excusedUntil.keySet().retainAll(absent);
    absent.removeIf(
        name -> excusedUntil.computeIfAbsent(name, key -> Deadline.after(grace)).hasPassed());
    return absent;
  }

  private Set<VersionKey> overdue(ClusterView view) {
    Set<VersionKey> complete = new HashSet<>();
    versions(view).stream()
        .filter(view::isComplete)
        .forEach(version -> complete.add(version.key()));
    dueAt.keySet().retainAll(complete);
    complete.removeIf(
        version -> !dueAt.computeIfAbsent(version, key -> Deadline.after(PATIENCE)).hasPassed());
    return complete;
  }

  private static List<Placement> versions(ClusterView view) {
    return view.plan().map(AllocationPlan::versions).orElse(List.of());
  }
}
