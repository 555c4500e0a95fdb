package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.plan.ShardKey;
import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a view as a status. */
public final class ClusterStatus {
  private final ClusterView view;
  private final Set<String> registered;

  public ClusterStatus(ClusterView view) {
    this.view = view;
    registered = view.nodes().stream().map(NodeReport::name).collect(Collectors.toSet());
  }

  /** Returns all indexes, with the schemas that are known. */
  public List<Status.Index> indexes(Function<VersionKey, Optional<Schema>> schemas) {
    List<Status.Index> indexes = new ArrayList<>();
    view.plan()
        .ifPresent(
            plan ->
                plan.indexes().forEach((name, index) -> indexes.add(index(name, index, schemas))));
    return indexes;
  }

  /** Returns the registered nodes, and the absent ones that still own shards. */
  public List<Status.Member> nodes() {
    Map<String, Status.Member> members = new TreeMap<>();
    for (Placement version : view.plan().map(AllocationPlan::versions).orElse(List.of())) {
      version.shards().stream()
          .flatMap(shard -> shard.owners().stream())
          .forEach(
              name ->
                  members.put(
                      name, new Status.Member(name, null, "lost", "Its session has ended.")));
    }
    Optional<String> leader = view.leader().map(NodeReport::name);
    for (NodeReport node : view.nodes()) {
      String state =
          node.leaving() ? "leaving" : leader.equals(Optional.of(node.name())) ? "leader" : "ready";
      String error =
          view.sharesStore(node)
              ? node.storeError()
              : "It follows the store " + node.identity().store() + ", which is not the cluster's.";
      members.put(
          node.name(),
          new Status.Member(node.name(), node.identity().address().toString(), state, error));
    }
    return List.copyOf(members.values());
  }

  private Status.Index index(
      String name, AllocationPlan.Index index, Function<VersionKey, Optional<Schema>> schemas) {
    Placement serving = index.serving();
    Placement next = index.next();
    List<Status.Version> versions = new ArrayList<>();
    String error = index.error();
    if (next != null) {
      String failure = loadError(next);
      versions.add(version(next, failure == null ? Status.State.LOADING : Status.State.FAILED));
      error = failure == null ? error : failure;
    }
    if (serving != null) {
      versions.add(version(serving, Status.State.SERVING));
      error =
          Stream.of(missingShardsError(serving), error)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
    }
    return new Status.Index(
        name,
        versions.isEmpty() ? null : versions.get(0).number(),
        serving == null ? null : schemas.apply(serving.key()).orElse(null),
        error,
        versions);
  }

  /** A shard has no owner once every node has failed at it. */
  private @Nullable String loadError(Placement version) {
    for (int shard : version.numbers()) {
      Placement.Shard placed = version.shards().get(shard);
      for (NodeReport node : placed.owners().isEmpty() ? view.nodes() : List.<NodeReport>of()) {
        String reason = node.failed().get(version.keyOf(shard));
        if (reason != null) {
          return "No node can load " + placed.name() + " of " + version.key() + ": " + reason;
        }
      }
    }
    return null;
  }

  private @Nullable String missingShardsError(Placement version) {
    List<String> missing =
        version.numbers().stream()
            .filter(shard -> view.holders(version.keyOf(shard)).isEmpty())
            .map(shard -> version.shards().get(shard).name())
            .toList();
    return missing.isEmpty()
        ? null
        : "No node has "
            + missing.get(0)
            + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "")
            + " of "
            + version.key()
            + " ready.";
  }

  private Status.Version version(Placement version, Status.State state) {
    List<Status.Shard> shards = new ArrayList<>();
    for (Placement.Shard shard : version.shards()) {
      ShardKey key = version.keyOf(shards.size());
      Status.State ready = state == Status.State.SERVING ? state : Status.State.READY;
      shards.add(
          new Status.Shard(
              shard.name(), shard.documents(), shard.bytes(), replicas(shard, key, ready)));
    }
    return new Status.Version(
        version.key().number(),
        state,
        version.format(),
        version.deployed(),
        version.documents(),
        version.bytes(),
        shards);
  }

  private List<Status.Replica> replicas(Placement.Shard shard, ShardKey key, Status.State ready) {
    Map<String, Status.Replica> replicas = new TreeMap<>();
    for (String owner : shard.owners()) {
      replicas.put(
          owner,
          registered.contains(owner)
              ? new Status.Replica(owner, Status.State.LOADING, null)
              : new Status.Replica(owner, Status.State.FAILED, "Its node is lost."));
    }
    for (NodeReport node : view.nodes()) {
      String error = node.failed().get(key);
      if (error != null || node.ready().contains(key)) {
        replicas.put(
            node.name(),
            new Status.Replica(node.name(), error == null ? ready : Status.State.FAILED, error));
      }
    }
    return List.copyOf(replicas.values());
  }
}
