package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.plan.ShardKey;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Loads the shards that the plan gives this node, and drops those that others have taken over. */
final class LocalReplicas implements Closeable {
  private static final int THREADS = 4;

  private final String name;
  private final NodeContext context;
  private final ManifestCache manifests;
  private final Duration linger;
  private final Map<ShardKey, LocalReplica> replicas = new ConcurrentHashMap<>();
  private final ExecutorService loaders =
      Executors.newFixedThreadPool(THREADS, Daemons.named("load"));
  private volatile boolean initialLoadDone;
  private Set<ShardKey> spare;
  private @Nullable Deadline firstSweep;

  LocalReplicas(String name, NodeContext context, ManifestCache manifests, Duration linger) {
    this.name = name;
    this.context = context;
    this.manifests = manifests;
    this.linger = linger;
    spare = manifests.shardsIn(context.directory());
  }

  /**
   * Acts on a view.
   *
   * @param current whether the view is fresh enough to drop anything by
   */
  void follow(ClusterView view, boolean current) {
    AllocationPlan plan = view.plan().orElse(null);
    if (plan == null) {
      return;
    }
    Set<ShardKey> needed = new HashSet<>();
    for (Placement version : plan.versions()) {
      for (int shard : version.numbers()) {
        if (needs(view, version, shard, current)) {
          needed.add(version.keyOf(shard));
          replicas.computeIfAbsent(version.keyOf(shard), key -> new LocalReplica(version, shard));
        }
      }
    }
    Set<VersionKey> loading = new HashSet<>();
    replicas.forEach(
        (key, replica) -> {
          if (needed.contains(key) || !current) {
            replica.keep();
          } else if (replica.retire(linger)) {
            replicas.remove(key);
            replica.drop();
            return;
          }
          if (replica.tryBeginLoad()) {
            loaders.execute(() -> replica.load(manifests, context));
          }
          if (replica.isLoading()) {
            loading.add(key.version());
          }
        });
    initialLoadDone |= loading.isEmpty();
    if (current && initialLoadDone) {
      sweep(loading);
    }
  }

  /** Returns the shards that were on the disk at the start, until they are cleared away. */
  Set<ShardKey> spare() {
    return spare;
  }

  Set<ShardKey> ready() {
    Set<ShardKey> ready = new HashSet<>(replicas.keySet());
    ready.removeIf(
        key ->
            !Optional.ofNullable(replicas.get(key)).map(LocalReplica::isAdvertised).orElse(false));
    return ready;
  }

  Map<ShardKey, String> failed() {
    Map<ShardKey, String> failed = new HashMap<>();
    replicas.forEach((key, replica) -> replica.error().ifPresent(error -> failed.put(key, error)));
    return failed;
  }

  /** Returns whether it has, at some time, had nothing left to load. */
  boolean hasFinishedInitialLoad() {
    return initialLoadDone;
  }

  @Override
  public void close() {
    loaders.shutdownNow();
    replicas.values().forEach(LocalReplica::drop);
  }

  /** After a restart, the leader gets time to give this node the shards whose files it has. */
  private void sweep(Set<VersionKey> loading) {
    if (firstSweep == null) {
      firstSweep = Deadline.after(linger);
    }
    if (firstSweep.hasPassed()) {
      spare = Set.of();
      context.cache().sweep(loading);
    }
  }

  private boolean needs(ClusterView view, Placement version, int shard, boolean current) {
    ShardKey key = version.keyOf(shard);
    if (version.shards().get(shard).owners().contains(name)) {
      return true;
    }
    LocalReplica replica = replicas.get(key);
    if (replica == null) {
      return !current
          && !initialLoadDone
          && view.isReadyOn(name, key); // It had this before its restart.
    }
    // A failure is kept and tried again: it shows in the status, and keeps the plan from asking.
    return replica.error().isPresent()
        || (replica.isHeld() && !view.isReadyOnAllOwners(version, shard));
  }
}
