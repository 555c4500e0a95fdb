package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.cluster.peer.PeerRoutes;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.deployer.internal.serve.content.ContentCalls;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The operations that other nodes and clients run on the shards of this node. */
public final class ShardOperations {
  static final String STATISTICS = "statistics";
  static final String LOCATE = "locate";
  static final String RANK = "rank";
  static final String FETCH = "fetch";
  static final String GET = "get";
  static final String CALL = "call";

  /** Calls end a little early, so that the shards which did answer reach the caller in time. */
  private static final Duration CALL_MARGIN = Duration.ofSeconds(1);

  private interface Phase {
    Object run(ShardSearchHandler search, IndexReader shard, JsonValue request, JsonValue arguments)
        throws IOException;
  }

  private ShardOperations() {}

  /** Returns their routes. */
  public static List<Route> routes(
      PeerRoutes peer, Protocol protocol, QueryLimits limits, ContentCalls calls) {
    boolean inlines = protocol.capabilities().contains(Capability.INLINE);
    Phase rank =
        (search, shard, request, arguments) ->
            search.rank(
                shard,
                arguments.find("after", HitJson::hit).orElse(null),
                inlines && request.find("inline", JsonValue::asBoolean).orElse(false));
    Phase fetch =
        (search, shard, request, arguments) ->
            search.fetch(shard, arguments.get("hits").asList(HitJson::hit));
    return List.of(
        peer.of(
            STATISTICS,
            searchOperation(
                limits, (search, shard, request, arguments) -> search.statistics(shard))),
        peer.of(
            LOCATE,
            searchOperation(limits, (search, shard, request, arguments) -> search.locate(shard))),
        peer.of(RANK, searchOperation(limits, rank)),
        peer.of(FETCH, searchOperation(limits, fetch)),
        peer.of(GET, (version, request, deadline) -> getHandler(request.get("id").asString())),
        peer.of(
            CALL, (version, request, deadline) -> callHandler(calls, request, earlier(deadline))));
  }

  private static PeerRoutes.Operation searchOperation(QueryLimits limits, Phase phase) {
    return (version, request, deadline) -> {
      ShardSearchHandler search =
          new ShardSearchHandler(version.index(), request, limits, deadline);
      return (shard, arguments) -> {
        Object result = phase.run(search, shard.content(IndexReader.class), request, arguments);
        return () -> result;
      };
    };
  }

  private static PeerRoutes.ShardHandler getHandler(String id) {
    return (shard, arguments) ->
        () ->
            VersionedDocument.in(shard.content(IndexReader.class), id).stream()
                .map(HitJson::encode)
                .toList();
  }

  private static Deadline earlier(Deadline deadline) {
    Duration left = deadline.left();
    return Deadline.after(left.minus(Collections.min(List.of(CALL_MARGIN, left.dividedBy(3)))));
  }

  private static PeerRoutes.ShardHandler callHandler(
      ContentCalls calls, JsonValue request, Deadline deadline) throws JsonException {
    String method = request.get("method").asString();
    String argument = request.get("argument").asString();
    return (shard, arguments) -> {
      ContentCalls.Pending pending =
          calls.start(
              shard.version().key(), shard.info().name(), method, argument, deadline.left());
      return () -> {
        try {
          return pending.await().stream().toList();
        } catch (IllegalArgumentException e) {
          throw new PeerRoutes.RejectedException(Errors.describe(e));
        }
      };
    };
  }
}
