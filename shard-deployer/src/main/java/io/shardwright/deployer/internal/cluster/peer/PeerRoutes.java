package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.http.BoundedExecutor;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.http.ServerRequest;
import io.shardwright.deployer.internal.http.ServerResponse;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.serve.cache.ShardHandle;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The routes under {@code /peer}: the server side of the protocol. */
public final class PeerRoutes {
  /** Handles one kind of request. */
  public interface Operation {
    /** Does what is common to the shards of a request, and returns the handler for each. */
    ShardHandler begin(VersionKey version, JsonValue request, Deadline deadline) throws IOException;
  }

  /** Handles one shard after another. */
  public interface ShardHandler {
    /**
     * Starts on a shard, which stays held until the request has been answered. An {@link
     * IOException} is that replica's error, and any other exception is the whole request's.
     */
    PendingResult start(ShardHandle shard, JsonValue arguments) throws IOException;
  }

  /** A shard's result, which may not be complete yet. */
  public interface PendingResult {
    Object await() throws IOException;
  }

  /** A shard's error that another replica would give too. */
  public static final class RejectedException extends IOException {
    private static final long serialVersionUID = 1;

    public RejectedException(String message) {
      super(message);
    }
  }

  /** A shard request holds the user's request, and besides it statistics and the hits to fetch. */
  private static final long STATISTICS_BYTES = 2 << 20;

  private static final long HIT_BYTES = 80;

  private static final long HANDSHAKE_BYTES = 16 << 10;

  private final Protocol protocol;
  private final String incarnation;
  private final ShardCache cache;
  private final Duration timeLimit;
  private final long extraBytes;
  private final BoundedExecutor executor;

  /** Handshakes and views are answered even while shards are busy. */
  private final BoundedExecutor controlExecutor = new BoundedExecutor("greetings", 2, 1024);

  public PeerRoutes(Protocol protocol, String incarnation, ShardCache cache, QueryLimits limits) {
    this.protocol = protocol;
    this.incarnation = incarnation;
    this.cache = cache;
    timeLimit = limits.time();
    extraBytes = STATISTICS_BYTES + HIT_BYTES * limits.hits();
    executor =
        new BoundedExecutor(
            "shard requests", limits.running(), 4 * (limits.running() + limits.waiting()));
  }

  /** Returns the routes of the handshake and of the view, which is sent only if it is current. */
  public List<Route> controlRoutes(Supplier<Optional<ClusterView>> view) {
    return List.of(
        Route.post(Protocol.PREFIX + Protocol.HELLO, controlExecutor, request -> hello())
            .withExtraBytes(HANDSHAKE_BYTES),
        Route.post(
            Protocol.PREFIX + Capability.VIEW.wireName(),
            controlExecutor,
            request -> {
              requireHandshake(request);
              return ServerResponse.json(
                  200,
                  view.get()
                      .map(known -> Map.of("view", ClusterViewJson.encode(known)))
                      .orElse(Map.of()));
            }));
  }

  /** Returns the route of an operation. */
  public Route of(String name, Operation operation) {
    return Route.post(Protocol.PREFIX + name, executor, request -> handle(request, operation))
        .withExtraBytes(extraBytes);
  }

  /** The caller judges whether the two can work together, as it has other nodes to turn to. */
  private ServerResponse hello() {
    Map<String, Object> members = protocol.encode();
    members.put("incarnation", incarnation);
    return ServerResponse.json(200, members);
  }

  private void requireHandshake(ServerRequest request) {
    if (!request.header(Protocol.INCARNATION).orElse("").equals(incarnation)) {
      throw new HttpError(
          409, Protocol.HELLO_NEEDED, "This is not the process that was greeted. Greet it first.");
    }
  }

  private ServerResponse handle(ServerRequest request, Operation operation) throws IOException {
    requireHandshake(request);
    JsonValue body = Json.parse("The request", request.body());
    VersionKey version = ClusterViewJson.versionKey(body);
    long millis = Math.max(0, Math.min(body.get("millis").asLong(), timeLimit.toMillis()));
    Deadline deadline = Deadline.after(Duration.ofMillis(millis).minus(request.age()));
    if (deadline.hasPassed()) {
      throw new HttpError(503, "time_limit", "The time limit passed before it could start.");
    }
    ShardHandler handler = operation.begin(version, body, deadline);
    List<ShardHandle> handles = new ArrayList<>();
    try {
      Map<String, Object> parts = new LinkedHashMap<>();
      Map<String, PendingResult> results = new LinkedHashMap<>();
      for (Map.Entry<String, JsonValue> entry : body.get("shards").asObject().entrySet()) {
        try {
          ShardHandle shard =
              cache
                  .find(version, entry.getKey())
                  .orElseThrow(() -> new IOException("It does not hold the shard"));
          handles.add(shard);
          results.put(entry.getKey(), handler.start(shard, entry.getValue()));
        } catch (IOException e) {
          parts.put(entry.getKey(), error(e));
        }
      }
      results.forEach((shard, result) -> parts.put(shard, finish(result)));
      return ServerResponse.json(200, Map.of("shards", parts));
    } finally {
      handles.forEach(ShardHandle::close);
    }
  }

  private static Map<String, Object> finish(PendingResult result) {
    try {
      return Map.of("result", result.await());
    } catch (IOException e) {
      return error(e);
    }
  }

  private static Map<String, Object> error(IOException failure) {
    return Map.of(
        "error",
        Errors.describe(failure),
        "code",
        failure instanceof RejectedException ? ShardRequest.REFUSED : "failed");
  }
}
