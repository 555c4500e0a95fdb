package io.shardwright.internal.cluster.fanout;

import io.shardwright.internal.cluster.peer.Capability;
import io.shardwright.internal.cluster.peer.PeerClients;
import io.shardwright.internal.cluster.peer.ShardRequest;
import io.shardwright.internal.cluster.peer.ShardResponses;
import io.shardwright.internal.cluster.peer.ShardRouter;
import io.shardwright.internal.cluster.plan.AllocationPlan;
import io.shardwright.internal.cluster.plan.ClusterView;
import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.search.SearchPipeline;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.internal.serve.api.ApiErrors;
import io.shardwright.internal.serve.api.BroadcastRequest;
import io.shardwright.internal.serve.api.IndexSearchRequest;
import io.shardwright.internal.serve.api.IndexTarget;
import io.shardwright.internal.serve.api.Versioned;
import io.shardwright.internal.serve.api.VersionedDocument;
import io.shardwright.internal.util.Deadline;
import io.shardwright.routing.Routing;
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
  private final Supplier<String> whyNoPlan;

  /** Creates one that goes by the latest view, and can say why that has no plan. */
  public QueryCoordinator(
      PeerClients peers, Supplier<ClusterView> views, Supplier<String> whyNoPlan) {
    this.peers = peers;
    this.views = views;
    this.whyNoPlan = whyNoPlan;
  }

  public Versioned<SearchResult> search(IndexSearchRequest call) throws IOException {
    ShardRouter scatter = pin(call.target(), true);
    SearchResult result =
        SearchPipeline.run(call.query(), call.options(), new DistributedSearch(scatter, call));
    return new Versioned<>(result, scatter.version().key().number());
  }

  /** Asks the one shard that an id belongs to. */
  public Versioned<Optional<VersionedDocument>> get(
      IndexTarget target, String id, Duration timeLimit) throws IOException {
    ShardRouter scatter = pin(target, true);
    Placement version = scatter.version();
    int shard = Routing.compositeId(version.shards().size()).shardOf(id);
    ShardResponses<List<VersionedDocument>> found =
        scatter.ask(
            new ShardRequest<>(
                ShardOperations.GET,
                Set.of(Capability.GET),
                Map.of("id", id),
                json -> json.asList(HitJson::found)),
            List.of(shard),
            Deadline.after(timeLimit));
    List<VersionedDocument> documents = found.answers().get(shard);
    if (documents == null) {
      throw found.refusal(version, "");
    }
    return new Versioned<>(documents.stream().findFirst(), version.key().number());
  }

  public Versioned<BroadcastRequest.Result> broadcast(BroadcastRequest call) throws IOException {
    ShardRouter scatter = pin(call.target(), false);
    Placement version = scatter.version();
    ShardResponses<List<String>> gathered =
        scatter.ask(
            new ShardRequest<>(
                ShardOperations.CALL,
                Set.of(Capability.CALL),
                Map.of("method", call.method(), "argument", call.argument()),
                json -> json.asList(JsonValue::asString)),
            version.numbers(),
            Deadline.after(call.timeLimit()));
    BroadcastRequest.Result replies = new BroadcastRequest.Result(new TreeMap<>(), new TreeMap<>());
    gathered
        .answers()
        .forEach(
            (shard, result) ->
                result.forEach(
                    it -> replies.results().put(version.shards().get(shard).name(), it)));
    gathered
        .failures()
        .forEach((shard, error) -> replies.errors().put(version.shards().get(shard).name(), error));
    return new Versioned<>(replies, version.key().number());
  }

  /** Chooses the version that all rounds of a query ask, whatever the cluster does meanwhile. */
  private ShardRouter pin(IndexTarget target, boolean searched) {
    ClusterView view = views.get();
    AllocationPlan plan =
        view.plan().orElseThrow(() -> ApiErrors.notServed(target.index(), whyNoPlan.get()));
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
