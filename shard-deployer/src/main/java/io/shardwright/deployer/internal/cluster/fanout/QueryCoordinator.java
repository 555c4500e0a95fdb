package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.peer.ShardRequest;
import io.shardwright.deployer.internal.cluster.peer.ShardResponses;
import io.shardwright.deployer.internal.cluster.peer.ShardRouter;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.search.SearchPipeline;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.serve.api.ApiErrors;
import io.shardwright.deployer.internal.serve.api.BroadcastRequest;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.serve.api.IndexTarget;
import io.shardwright.deployer.internal.serve.api.Versioned;
import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Answers queries from the shards of a cluster, for a node or a client. Thread-safe. */
public final class QueryCoordinator {
  private final PeerClients peers;
  private final Supplier<ClusterView> views;
  private final Supplier<String> noPlanReason;

  /** Creates one that uses the latest view, and can report why that has no plan. */
  public QueryCoordinator(
      PeerClients peers, Supplier<ClusterView> views, Supplier<String> noPlanReason) {
    this.peers = peers;
    this.views = views;
    this.noPlanReason = noPlanReason;
  }

  public Versioned<SearchResult> search(IndexSearchRequest call) throws IOException {
    ShardRouter router = routerFor(call.target(), true);
    SearchResult result =
        SearchPipeline.run(call.query(), call.options(), new DistributedSearch(router, call));
    return new Versioned<>(result, router.version().key().number());
  }

  /** Asks the one shard that an id belongs to. */
  public Versioned<Optional<VersionedDocument>> get(
      IndexTarget target, String id, Duration timeLimit) throws IOException {
    ShardRouter router = routerFor(target, true);
    Placement version = router.version();
    int shard = version.shardOf(id);
    ShardResponses<List<VersionedDocument>> found =
        router.send(
            new ShardRequest<>(
                ShardOperations.GET,
                Set.of(Capability.GET),
                Map.of("id", id),
                json -> json.asList(HitJson::found)),
            List.of(shard),
            Deadline.after(timeLimit));
    List<VersionedDocument> documents = found.results().get(shard);
    if (documents == null) {
      throw found.toError(version, "");
    }
    return new Versioned<>(documents.stream().findFirst(), version.key().number());
  }

  public Versioned<BroadcastRequest.Result> broadcast(BroadcastRequest call) throws IOException {
    ShardRouter router = routerFor(call.target(), false);
    Placement version = router.version();
    ShardResponses<List<String>> responses =
        router.send(
            new ShardRequest<>(
                ShardOperations.CALL,
                Set.of(Capability.CALL),
                Map.of("method", call.method(), "argument", call.argument()),
                json -> json.asList(JsonValue::asString)),
            version.numbers(),
            Deadline.after(call.timeLimit()));
    BroadcastRequest.Result replies = new BroadcastRequest.Result(new TreeMap<>(), new TreeMap<>());
    responses
        .results()
        .forEach(
            (shard, result) ->
                result.forEach(
                    it -> replies.results().put(version.shards().get(shard).name(), it)));
    responses
        .failures()
        .forEach((shard, error) -> replies.errors().put(version.shards().get(shard).name(), error));
    return new Versioned<>(replies, version.key().number());
  }

  /** Chooses the version that all phases of a query use, whatever the cluster does meanwhile. */
  private ShardRouter routerFor(IndexTarget target, boolean searched) {
    ClusterView view = views.get();
    AllocationPlan plan =
        view.plan().orElseThrow(() -> ApiErrors.notServed(target.index(), noPlanReason.get()));
    AllocationPlan.Index index = plan.indexes().get(target.index());
    if (index == null) {
      throw ApiErrors.noSuchIndex(target.index(), plan.indexes().keySet());
    }
    Placement version = index.serving();
    if (version == null) {
      throw ApiErrors.notServed(
          target.index(),
          Objects.requireNonNullElse(
              index.error(), "Not all its shards are ready. /v1/status says why."));
    }
    target.requireVersion(version.key().number());
    ApiErrors.requireFormat(target.index(), version.format(), searched);
    return new ShardRouter(peers, view, views, version);
  }
}
