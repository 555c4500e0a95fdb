package io.shardwright.internal.cluster;

import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.cluster.plan.Plan;
import io.shardwright.internal.cluster.plan.Planner;
import io.shardwright.internal.cluster.plan.View;
import io.shardwright.internal.cluster.zookeeper.Registry;
import io.shardwright.internal.cluster.zookeeper.Snapshot;
import io.shardwright.internal.deploy.VersionRecord;
import io.shardwright.internal.serve.cache.StoreWatcher;
import io.shardwright.internal.serve.cache.VersionKey;
import io.shardwright.internal.serve.node.NodeParts;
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
final class Leadership {
  /** How long a version that could answer waits for its slowest replicas. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final NodeParts parts;
  private final Registry registry;
  private final Manifests manifests;
  private final Duration grace;
  private final Map<String, Deadline> excusedUntil = new HashMap<>();
  private final Map<VersionKey, Deadline> dueAt = new HashMap<>();

  /**
   * The times of the first three looks at the store. Only the third is sure to have begun since.
   */
  private final Set<Instant> looks = new HashSet<>();

  private List<Object> lastInputs = List.of();

  Leadership(NodeParts parts, Registry registry, Manifests manifests, Duration grace) {
    this.parts = parts;
    this.registry = registry;
    this.manifests = manifests;
    this.grace = grace;
  }

  /** Writes a new plan if one is called for. */
  void lead(Snapshot snapshot, View view) throws IOException {
    StoreWatcher.Sight sight = parts.watcher().sight();
    if (looks.size() < 3) {
      looks.add(Objects.requireNonNullElse(sight.read(), Instant.EPOCH));
    }
    Plan last = view.plan().orElse(null);
    if (last == null && sight.read() == null) {
      return;
    }
    Planner.Inputs inputs =
        new Planner.Inputs(
            parts.settings().store().toString(),
            wishes(sight, last == null ? Map.of() : last.indexes()),
            excused(view),
            overdue(view));
    if (List.of(view, inputs).equals(lastInputs)) {
      return;
    }
    Plan plan = Planner.plan(view, inputs);
    if (plan.equals(snapshot.plan()) || registry.propose(snapshot, plan)) {
      lastInputs = List.of(view, inputs);
    }
  }

  /** An old look at the store may lack what the last leader saw, so it may take nothing back. */
  private Map<String, Planner.Wish> wishes(
      StoreWatcher.Sight sight, Map<String, Plan.Index> planned) {
    boolean fresh = looks.size() == 3 && sight.error() == null;
    Map<String, Planner.Wish> wishes = new TreeMap<>();
    if (!fresh) {
      planned.forEach((name, index) -> wishes.put(name, new Planner.Wish(0, null, index.error())));
    }
    sight
        .heads()
        .forEach(
            (name, head) -> {
              Plan.Index index = planned.get(name);
              if (fresh || index == null || head.sequence() >= index.sequence()) {
                VersionRecord version = head.current();
                Manifests.Reading reading =
                    manifests.poll(
                        VersionKey.of(name, version), version.folder(), version.deployed());
                wishes.put(
                    name, new Planner.Wish(head.sequence(), reading.version(), reading.error()));
              }
            });
    sight.failures().forEach((name, error) -> wishes.put(name, new Planner.Wish(0, null, error)));
    return wishes;
  }

  private Set<String> excused(View view) {
    Set<String> absent = new HashSet<>();
    versions(view)
        .forEach(version -> version.shards().forEach(shard -> absent.addAll(shard.owners())));
    view.nodes().forEach(node -> absent.remove(node.name()));
    excusedUntil.keySet().retainAll(absent);
    absent.removeIf(
        name -> excusedUntil.computeIfAbsent(name, key -> Deadline.after(grace)).hasPassed());
    return absent;
  }

  private Set<VersionKey> overdue(View view) {
    Set<VersionKey> complete = new HashSet<>();
    versions(view).stream()
        .filter(view::isComplete)
        .forEach(version -> complete.add(version.key()));
    dueAt.keySet().retainAll(complete);
    complete.removeIf(
        version -> !dueAt.computeIfAbsent(version, key -> Deadline.after(PATIENCE)).hasPassed());
    return complete;
  }

  private static List<Placement> versions(View view) {
    return view.plan().map(Plan::versions).orElse(List.of());
  }
}
