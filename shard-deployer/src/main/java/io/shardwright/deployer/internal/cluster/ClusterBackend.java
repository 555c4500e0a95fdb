package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.fanout.QueryCoordinator;
import io.shardwright.deployer.internal.cluster.fanout.ShardOperations;
import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.peer.PeerRoutes;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.serve.api.Backend;
import io.shardwright.deployer.internal.serve.api.BroadcastRequest;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.serve.api.IndexTarget;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.api.Versioned;
import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.deployer.internal.serve.content.ContentCalls;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.internal.util.bytes.Closeables;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Answers from the whole cluster, and holds this node's share of it. */
public final class ClusterBackend implements Backend {
  private final NodeContext context;
  private final NodeReport.Identity identity;
  private final PeerClients peers;
  private final ContentCalls calls;
  private final ClusterMember member;
  private final ClusterViewTracker tracker;
  private final QueryCoordinator coordinator;
  private final List<Route> routes = new ArrayList<>();

  /** Starts with what it last knew, whether or not ZooKeeper and the store answer. */
  public ClusterBackend(ClusterSettings settings, NodeContext context) throws IOException {
    this.context = context;
    QueryLimits limits = context.settings().queryLimits();
    identity =
        new NodeReport.Identity(
            advertised(settings.advertised(), context.address()),
            UUID.randomUUID().toString(),
            context.settings().store().toString(),
            settings.replication());
    peers = new PeerClients(context.settings().listenSettings().credentials(), settings.protocol());
    calls = new ContentCalls(context.cache(), limits.running());
    member = new ClusterMember(settings, context, identity, peers);
    tracker = member.tracker();
    coordinator = new QueryCoordinator(peers, tracker::view, tracker::noPlanReason);
    PeerRoutes peer =
        new PeerRoutes(settings.protocol(), identity.incarnation(), context.cache(), limits);
    routes.addAll(
        peer.controlRoutes(
            () -> tracker.isCurrent() ? Optional.of(tracker.view()) : Optional.empty()));
    routes.addAll(ShardOperations.routes(peer, settings.protocol(), limits, calls));
    member.start();
  }

  @Override
  public Versioned<SearchResult> search(IndexSearchRequest call) throws IOException {
    return coordinator.search(call);
  }

  @Override
  public Versioned<Optional<VersionedDocument>> get(IndexTarget target, String id)
      throws IOException {
    return coordinator.get(target, id, context.settings().queryLimits().time());
  }

  @Override
  public Versioned<BroadcastRequest.Result> broadcast(BroadcastRequest call) throws IOException {
    return coordinator.broadcast(call);
  }

  @Override
  public Status status() {
    ClusterStatus cluster = new ClusterStatus(tracker.view());
    String name = member.name();
    Map<String, Status.Member> nodes = new TreeMap<>();
    cluster.nodes().forEach(node -> nodes.put(node.name(), node));
    Status.Member listed = nodes.get(name);
    String state =
        !tracker.isCurrent() ? "disconnected" : listed == null ? "starting" : listed.state();
    String error = member.error().orElse(listed == null ? null : listed.error());
    nodes.put(name, new Status.Member(name, identity.address().toString(), state, error));
    return new Status(
        name,
        isReady(),
        context.storeState(),
        cluster.indexes(member::schemaOf),
        List.copyOf(nodes.values()));
  }

  /** One index that is not served does not take the node out of service for the others. */
  @Override
  public boolean isReady() {
    Collection<AllocationPlan.Index> indexes =
        tracker.view().plan().map(plan -> plan.indexes().values()).orElse(null);
    return indexes != null
        && member.isServing()
        && (indexes.isEmpty() || indexes.stream().anyMatch(index -> index.serving() != null));
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public void leave() {
    try {
      member.leave();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(List.of(member, calls, peers));
  }

  private static URI advertised(@Nullable URI given, URI bound) {
    if (given == null) {
      return bound;
    }
    return given.getPort() < 0 ? URI.create(given + ":" + bound.getPort()) : given;
  }
}
