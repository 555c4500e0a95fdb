package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.deployer.internal.cluster.zookeeper.RegistrySnapshot;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The loop of one node: it reads the view, loads and drops shards, reports, and plans if it leads.
 */
final class ClusterMember implements Closeable {
  private static final long TICK_MILLIS = 50;

  /** An error that ends sooner is not logged: to connect and to register both take a moment. */
  private static final Duration LOG_DELAY = Duration.ofSeconds(3);

  private final ClusterSettings settings;
  private final NodeContext context;
  private final NodeReport.Identity identity;
  private final ClusterRegistry registry;
  private final ClusterViewTracker tracker;
  private final ManifestCache manifests;
  private final LocalReplicas replicas;

  private final ClusterViewFile file;
  private final Thread thread = Daemons.named("cluster").newThread(this::run);
  private volatile boolean leaving;
  private volatile boolean closed;
  private volatile @Nullable String error;
  private @Nullable Leader leader;
  private List<VersionKey> loggedVersions = List.of();

  ClusterMember(
      ClusterSettings settings,
      NodeContext context,
      NodeReport.Identity identity,
      PeerClients peers)
      throws IOException {
    this.settings = settings;
    this.context = context;
    this.identity = identity;
    manifests = new ManifestCache(context);
    replicas = new LocalReplicas(name(), context, manifests, settings.linger());

    file =
        new ClusterViewFile(
            context.directory().path(), settings.ensemble() + " " + identity.store());
    registry = new ClusterRegistry(settings.ensemble());
    tracker = new ClusterViewTracker(registry, peers, file.read());
  }

  void start() {
    thread.start();
  }

  String name() {
    return identity.address().getAuthority();
  }

  ClusterViewTracker tracker() {
    return tracker;
  }

  Optional<Schema> schemaOf(VersionKey version) {
    return manifests.find(version).flatMap(known -> known.manifest().schema());
  }

  /** Returns what keeps this node from doing its part. */
  Optional<String> error() {
    return Optional.ofNullable(error);
  }

  boolean isServing() {
    return !leaving && replicas.hasFinishedInitialLoad();
  }

  private NodeReport report() {
    return new NodeReport(
        identity,
        leaving && !settings.handover().isZero(),
        context.watcher().storeSnapshot().error(),
        replicas.ready(),
        replicas.spare(),
        replicas.failed());
  }

  /** Gives up its shards, and waits until others have them ready, if any can. */
  void leave() throws InterruptedException {
    leaving = true;
    Deadline deadline = Deadline.after(settings.handover());
    while (!deadline.hasPassed() && isStillNeeded()) {
      Thread.sleep(TICK_MILLIS);
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try {
      thread.join(
          TimeUnit.SECONDS.toMillis(5)); // An interrupt could break off a write to the disk.
      thread.interrupt();
      file.saveNow(tracker.view());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Closeables.closeAll(List.of(registry, manifests, replicas));
    }
  }

  private boolean isStillNeeded() {
    ClusterView view = tracker.view();
    boolean hasSuccessor =
        view.nodes().stream().anyMatch(node -> !node.leaving() && !node.name().equals(name()));
    return tracker.isCurrent()
        && hasSuccessor
        && view.nodes().stream()
            .anyMatch(node -> node.identity().equals(identity) && !node.ready().isEmpty());
  }

  private void run() {
    try {
      Deadline quietUntil = Deadline.after(LOG_DELAY);
      String logged = null;
      while (!closed) {
        error = attemptTick();
        quietUntil = error == null ? Deadline.after(LOG_DELAY) : quietUntil;
        if (!Objects.equals(error, logged) && (error == null || quietUntil.hasPassed())) {
          logged = error;
          context.log().accept(logged == null ? "In touch with the cluster again." : logged);
        }
        Thread.sleep(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private @Nullable String attemptTick() throws InterruptedException {
    try {
      return tick();
    } catch (IOException | RuntimeException | Error e) {
      leader = null;
      return Errors.describe(e);
    }
  }

  private @Nullable String tick() throws IOException, InterruptedException {
    RegistrySnapshot snapshot = tracker.update().orElse(null);
    ClusterView view = tracker.view();
    Optional<NodeReport> listed =
        view.nodes().stream().filter(node -> node.name().equals(name())).findFirst();
    boolean registered = listed.map(NodeReport::identity).equals(Optional.of(identity));
    replicas.follow(view, registered && snapshot != null && snapshot.plan() != null);
    view.plan().ifPresent(this::onPlan);
    if (snapshot != null && listed.isEmpty()) {
      registry.forgetPublished();
    }
    registry.publish(report());
    if (registered && snapshot != null && view.leader().equals(listed)) {
      if (leader == null) {
        leader = new Leader(context, registry, manifests, settings.grace());
      }
      leader.updatePlan(snapshot, view);
    } else {
      leader = null;
    }
    if (snapshot != null && listed.isPresent() && !registered) {
      return "Another process is registered as "
          + name()
          + ". Give each node an --advertise of its own.";
    }
    return save(view);
  }

  /** A full disk is no reason to step down. */
  private @Nullable String save(ClusterView view) {
    try {
      file.save(view);
      return tracker.error().orElse(null);
    } catch (IOException e) {
      return "Cannot save the cluster's state for a restart: " + Errors.describe(e);
    }
  }

  /** Logs each switch, and caches the manifests that the plan and the store name. */
  private void onPlan(AllocationPlan plan) {
    Set<VersionKey> named = new HashSet<>();
    context
        .watcher()
        .storeSnapshot()
        .heads()
        .forEach((name, head) -> named.add(VersionKey.of(name, head.current())));
    for (Placement version : plan.versions()) {
      named.add(version.key());
      manifests.poll(version.key(), version.folder(), version.deployed());
    }
    manifests.retain(named);
    List<VersionKey> served =
        plan.indexes().values().stream()
            .map(AllocationPlan.Index::serving)
            .filter(Objects::nonNull)
            .map(Placement::key)
            .toList();
    served.stream()
        .filter(version -> !loggedVersions.contains(version))
        .forEach(version -> context.log().accept("The cluster serves " + version + "."));
    loggedVersions = served;
  }
}
