package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.deployer.internal.cluster.zookeeper.RegistrySnapshot;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the cluster. One thread calls {@link #update}, and any may read. */
public final class ClusterViewTracker {
  /** How long a node without a registration is still tried. */
  private static final Duration ABSENT_RETENTION = Duration.ofMinutes(10);

  private static final Duration PEER_POLL_INTERVAL = Duration.ofMillis(500);

  private final ClusterRegistry registry;
  private final PeerClients peers;
  private final Duration absentRetention;
  private final Map<String, Deadline> expiresAt = new HashMap<>();
  private volatile ClusterView view;
  private volatile @Nullable String error = "ZooKeeper has not answered yet.";
  private volatile boolean current;
  private volatile boolean denied;
  private @Nullable RegistrySnapshot snapshot;
  private Deadline nextPeerPoll = Deadline.after(PEER_POLL_INTERVAL);
  private int peerPolls;

  /** Starts from what was last known. */
  public ClusterViewTracker(ClusterRegistry registry, PeerClients peers, ClusterView saved) {
    this(registry, peers, saved, ABSENT_RETENTION);
  }

  ClusterViewTracker(
      ClusterRegistry registry, PeerClients peers, ClusterView saved, Duration absentRetention) {
    this.absentRetention = absentRetention;
    this.registry = registry;
    this.peers = peers;
    view = saved;
  }

  /** Returns what is known, which may be old. */
  public ClusterView view() {
    return view;
  }

  /** Returns whether the view is ZooKeeper's present one. */
  public boolean isCurrent() {
    return current;
  }

  /** Returns what is wrong with ZooKeeper or with its data. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }

  /** Returns whether ZooKeeper has refused the login. */
  public boolean isDenied() {
    return denied;
  }

  /** Returns why the view has no plan. */
  public String noPlanReason() {
    return error().orElse("The cluster has no plan yet, as no node has read the store.");
  }

  /** Reads any changes, and returns the snapshot behind the view if that is current. */
  public Optional<RegistrySnapshot> update() throws InterruptedException {
    try {
      RegistrySnapshot latest = registry.read().orElse(null);
      if (latest != null && (!latest.equals(snapshot) || hasExpiredNodes())) {
        setView(latest.plan(), latest.nodes(), List.of());
      }
      snapshot = latest;
      error = latest == null ? error : latest.problem();
      denied = false;
    } catch (IOException | RuntimeException e) {
      snapshot = null;
      current = false;
      error = Errors.describe(e);
      denied = e instanceof ClusterRegistry.AccessException;
      pollPeer();
    }
    current = snapshot != null;
    return Optional.ofNullable(snapshot);
  }

  /** The address of a node that is long gone may be somebody else's, who would get the token. */
  private boolean hasExpiredNodes() {
    return view.absent().stream()
        .map(node -> expiresAt.get(node.name()))
        .anyMatch(deadline -> deadline != null && deadline.hasPassed());
  }

  /** Others may still reach ZooKeeper, and move on to a version that this view does not have. */
  private void pollPeer() throws InterruptedException {
    List<NodeReport> nodes = Stream.concat(view.nodes().stream(), view.absent().stream()).toList();
    if (!nodes.isEmpty() && nextPeerPoll.hasPassed()) {
      peers
          .viewOf(nodes.get(Math.floorMod(peerPolls++, nodes.size())))
          .ifPresent(
              peerView ->
                  setView(peerView.plan().orElse(null), peerView.nodes(), peerView.absent()));
      nextPeerPoll = Deadline.after(PEER_POLL_INTERVAL);
    }
  }

  private void setView(
      @Nullable AllocationPlan plan, List<NodeReport> nodes, List<NodeReport> alsoAbsent) {
    Map<String, NodeReport> absent = new TreeMap<>();
    Stream.of(alsoAbsent, view.absent(), view.nodes())
        .flatMap(List::stream)
        .forEach(node -> absent.put(node.name(), node));
    nodes.forEach(node -> absent.remove(node.name()));
    expiresAt.keySet().retainAll(absent.keySet());
    absent
        .values()
        .removeIf(
            node ->
                node.leaving()
                    || expiresAt
                        .computeIfAbsent(node.name(), name -> Deadline.after(absentRetention))
                        .hasPassed());
    view =
        new ClusterView(
            plan == null ? view.plan().orElse(null) : plan, nodes, List.copyOf(absent.values()));
    peers.retain(view);
  }
}
