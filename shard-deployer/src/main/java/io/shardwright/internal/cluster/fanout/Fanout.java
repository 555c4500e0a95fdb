package io.shardwright.internal.cluster.fanout;

import io.shardwright.internal.cluster.peer.Capability;
import io.shardwright.internal.cluster.peer.Gathered;
import io.shardwright.internal.cluster.peer.Peers;
import io.shardwright.internal.cluster.peer.Question;
import io.shardwright.internal.cluster.peer.Scatter;
import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.cluster.plan.Plan;
import io.shardwright.internal.cluster.plan.View;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.search.SearchResult;
import io.shardwright.internal.serve.api.Answer;
import io.shardwright.internal.serve.api.BroadcastCall;
import io.shardwright.internal.serve.api.Found;
import io.shardwright.internal.serve.api.Refusals;
import io.shardwright.internal.serve.api.Replies;
import io.shardwright.internal.serve.api.SearchCall;
import io.shardwright.internal.serve.api.Target;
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
public final class Fanout {
  private final Peers peers;
  private final Supplier<View> views;
  private final Supplier<String> whyNoPlan;

  /** Creates one that goes by the latest view, and can say why that has no plan. */
  public Fanout(Peers peers, Supplier<View> views, Supplier<String> whyNoPlan) {
    this.peers = peers;
    this.views = views;
    this.whyNoPlan = whyNoPlan;
  }

  public Answer<SearchResult> search(SearchCall call) throws IOException {
    return new SpreadSearch(pin(call.target(), true), call).run();
  }

  /** Asks the one shard that an id belongs to. */
  public Answer<Optional<Found>> get(Target target, String id, Duration timeLimit)
      throws IOException {
    Scatter scatter = pin(target, true);
    Placement version = scatter.version();
    int shard = Routing.compositeId(version.shards().size()).shardOf(id);
    Gathered<List<Found>> found =
        scatter.ask(
            new Question<>(
                ShardOperations.GET,
                Set.of(Capability.GET),
                Map.of("id", id),
                json -> json.asList(HitJson::found)),
            List.of(shard),
            Deadline.after(timeLimit));
    List<Found> documents = found.answers().get(shard);
    if (documents == null) {
      throw found.refusal(version, "");
    }
    return new Answer<>(documents.stream().findFirst(), version.key().number());
  }

  public Answer<Replies> broadcast(BroadcastCall call) throws IOException {
    Scatter scatter = pin(call.target(), false);
    Placement version = scatter.version();
    Gathered<List<String>> gathered =
        scatter.ask(
            new Question<>(
                ShardOperations.CALL,
                Set.of(Capability.CALL),
                Map.of("method", call.method(), "argument", call.argument()),
                json -> json.asList(JsonValue::asString)),
            version.numbers(),
            Deadline.after(call.timeLimit()));
    Replies replies = new Replies(new TreeMap<>(), new TreeMap<>());
    gathered
        .answers()
        .forEach(
            (shard, result) ->
                result.forEach(
                    it -> replies.results().put(version.shards().get(shard).name(), it)));
    gathered
        .failures()
        .forEach((shard, error) -> replies.errors().put(version.shards().get(shard).name(), error));
    return new Answer<>(replies, version.key().number());
  }

  /** Chooses the version that all rounds of a query ask, whatever the cluster does meanwhile. */
  private Scatter pin(Target target, boolean searched) {
    View view = views.get();
    Plan plan = view.plan().orElseThrow(() -> Refusals.notServed(target.index(), whyNoPlan.get()));
    Plan.Index index = plan.indexes().get(target.index());
    if (index == null) {
      throw Refusals.noSuchIndex(target.index(), plan.indexes().keySet());
    }
    Placement version = index.serving();
    if (version == null) {
      throw Refusals.notServed(
          target.index(),
          Objects.requireNonNullElse(
              index.error(), "Not all its shards are ready. /v1/status says why."));
    }
    target.requireVersion(version.key().number());
    Refusals.requireFormat(target.index(), version.format(), searched);
    return new Scatter(peers, view, views, version);
  }
}
