package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.plan.ShardKey;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.util.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Routes the requests of one query to replicas of one version. For one thread. */
public final class ShardRouter {
  private final PeerClients peers;
  private final ClusterView first;
  private final Supplier<ClusterView> views;
  private final Placement version;

  /** Spreads queries over the replicas, while the phases of one query go to the same ones. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  /** Creates one for a version in a view, which also goes by the views that come later. */
  public ShardRouter(
      PeerClients peers, ClusterView first, Supplier<ClusterView> views, Placement version) {
    this.first = first;
    this.peers = peers;
    this.views = views;
    this.version = version;
  }

  public Placement version() {
    return version;
  }

  /**
   * Sends to one replica of each shard, and to another whenever one fails or is slow.
   *
   * @throws HttpError if a node rejects the request itself
   */
  public <T> ShardResponses<T> send(
      ShardRequest<T> request, Collection<Integer> shards, Deadline deadline) throws IOException {
    try {
      return new ScatterGather<>(this, peers, request, shards, deadline).run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for other nodes");
    }
  }

  /** Returns where a shard may be now, the most promising node first. */
  List<NodeReport> replicas(int shard) {
    record ScoredReplica(NodeReport node, int penalty, long tieBreak) {}
    ClusterView view = views.get();
    ShardKey key = version.keyOf(shard);
    List<NodeReport> holders = view.holders(key);
    // A node stops reporting a shard well before it drops it, and a lost one may be running.
    Map<String, NodeReport> all = new LinkedHashMap<>();
    Stream.of(holders, view.absentHolders(key), first.holders(key))
        .flatMap(List::stream)
        .forEach(node -> all.putIfAbsent(node.name(), node));
    List<ScoredReplica> choices = new ArrayList<>();
    for (NodeReport node : all.values()) {
      int penalty =
          (choices.size() < holders.size() ? 0 : 2) + (peers.of(node).isSuspect() ? 1 : 0);
      long tieBreak = new SplittableRandom(seed + 31L * node.name().hashCode() + shard).nextLong();
      choices.add(new ScoredReplica(node, penalty, tieBreak));
    }
    choices.sort(
        Comparator.comparingInt(ScoredReplica::penalty).thenComparingLong(ScoredReplica::tieBreak));
    return choices.stream().map(ScoredReplica::node).toList();
  }
}
