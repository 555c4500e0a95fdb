package io.shardwright.internal.cluster;

import io.shardwright.internal.cli.Errors;
import io.shardwright.internal.cluster.peer.PeerClients;
import io.shardwright.internal.cluster.plan.AllocationPlan;
import io.shardwright.internal.cluster.plan.ClusterView;
import io.shardwright.internal.cluster.plan.NodeReport;
import io.shardwright.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.internal.cluster.zookeeper.RegistrySnapshot;
import io.shardwright.internal.util.Deadline;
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
  /** How long a node without a registration is still worth a try. */
  private static final Duration MEMORY = Duration.ofMinutes(10);

  private static final Duration HEARSAY_PAUSE = Duration.ofMillis(500);

  private final ClusterRegistry registry;
  private final PeerClients peers;
  private final Duration memory;
  private final Map<String, Deadline> forgetAt = new HashMap<>();
  private volatile ClusterView view;
  private volatile @Nullable String trouble = "ZooKeeper has not answered yet.";
  private volatile boolean current;
  private volatile boolean denied;
  private @Nullable RegistrySnapshot snapshot;
  private Deadline nextHearsay = Deadline.after(HEARSAY_PAUSE);
  private int asked;

  /** Starts from what was last known. */
  public ClusterViewTracker(ClusterRegistry registry, PeerClients peers, ClusterView remembered) {
    this(registry, peers, remembered, MEMORY);
  }

  ClusterViewTracker(
      ClusterRegistry registry, PeerClients peers, ClusterView remembered, Duration memory) {
    this.memory = memory;
    this.registry = registry;
    this.peers = peers;
    view = remembered;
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
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Returns whether ZooKeeper has refused the login. */
  public boolean isDenied() {
    return denied;
  }

  /** Returns why the view has no plan. */
  public String whyNoPlan() {
    return trouble().orElse("The cluster has no plan yet, as no node has read the store.");
  }

  /** Takes in what is new, and returns what the view stands on if it is current. */
  public Optional<RegistrySnapshot> update() throws InterruptedException {
    try {
      RegistrySnapshot latest = registry.read().orElse(null);
      if (latest != null && (!latest.equals(snapshot) || remembersTooMuch())) {
        adopt(latest.plan(), latest.nodes(), List.of());
      }
      snapshot = latest;
      trouble = latest == null ? trouble : latest.problem();
      denied = false;
    } catch (IOException | RuntimeException e) {
      snapshot = null;
      current = false;
      trouble = Errors.describe(e);
      denied = e instanceof ClusterRegistry.AccessException;
      askAround();
    }
    current = snapshot != null;
    return Optional.ofNullable(snapshot);
  }

  /** The address of a node that is long gone may be somebody else's, who would get the token. */
  private boolean remembersTooMuch() {
    return view.absent().stream()
        .map(node -> forgetAt.get(node.name()))
        .anyMatch(deadline -> deadline != null && deadline.hasPassed());
  }

  /** Others may still reach ZooKeeper, and move on to a version that this view does not have. */
  private void askAround() throws InterruptedException {
    List<NodeReport> nodes = Stream.concat(view.nodes().stream(), view.absent().stream()).toList();
    if (!nodes.isEmpty() && nextHearsay.hasPassed()) {
      peers
          .viewOf(nodes.get(Math.floorMod(asked++, nodes.size())))
          .ifPresent(told -> adopt(told.plan().orElse(null), told.nodes(), told.absent()));
      nextHearsay = Deadline.after(HEARSAY_PAUSE);
    }
  }

  private void adopt(
      @Nullable AllocationPlan plan, List<NodeReport> nodes, List<NodeReport> alsoAbsent) {
    Map<String, NodeReport> absent = new TreeMap<>();
    Stream.of(alsoAbsent, view.absent(), view.nodes())
        .flatMap(List::stream)
        .forEach(node -> absent.put(node.name(), node));
    nodes.forEach(node -> absent.remove(node.name()));
    forgetAt.keySet().retainAll(absent.keySet());
    absent
        .values()
        .removeIf(
            node ->
                node.leaving()
                    || forgetAt
                        .computeIfAbsent(node.name(), name -> Deadline.after(memory))
                        .hasPassed());
    view =
        new ClusterView(
            plan == null ? view.plan().orElse(null) : plan, nodes, List.copyOf(absent.values()));
    peers.retain(view);
  }
}
