package io.shardwright.deployer.internal.cluster.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends one request to its shards, with retries and hedging, and gathers the responses. Calls run
 * on other threads, and all decisions are made on this one.
 */
final class ScatterGather<T> {
  /** How long a replica may be silent before another is asked as well. */
  private static final Duration HEDGE_DELAY = Duration.ofMillis(250);

  /** How often a shard's replicas are gone through, and the pause before each further time. */
  private static final int MAX_PASSES = 3;

  private static final Duration PAUSE = Duration.ofMillis(50);

  /** A shard that has no result yet. */
  private static final class PendingShard {
    final Set<String> tried = new HashSet<>();
    final Set<String> running = new HashSet<>();
    final Map<String, String> failures = new LinkedHashMap<>();
    Deadline nextTry = Deadline.after(Duration.ZERO);
    int pass = 1;
    boolean deadlineExceeded;
  }

  private record NodeCall(NodeReport node, List<Integer> shards, long number) {}

  private record CallOutcome(
      NodeCall call, @Nullable JsonValue reply, @Nullable Exception failure) {}

  private final ShardRouter router;
  private final PeerClients peers;
  private final ShardRequest<T> request;
  private final Deadline deadline;
  private final Duration hedge;
  private final Map<Integer, PendingShard> pending = new TreeMap<>();
  private final Map<Long, Future<?>> calls = new HashMap<>();
  private final BlockingQueue<CallOutcome> outcomes = new LinkedBlockingQueue<>();
  private final SortedMap<Integer, T> results = new TreeMap<>();
  private final SortedMap<Integer, String> failures = new TreeMap<>();
  private long started;
  private boolean deadlineExceeded;

  ScatterGather(
      ShardRouter router,
      PeerClients peers,
      ShardRequest<T> request,
      Collection<Integer> shards,
      Deadline deadline) {
    this.router = router;
    this.peers = peers;
    this.request = request;
    this.deadline = deadline;
    hedge = Collections.min(List.of(HEDGE_DELAY, deadline.left().dividedBy(4).plusMillis(1)));
    shards.forEach(shard -> pending.put(shard, new PendingShard()));
  }

  ShardResponses<T> run() throws InterruptedException {
    try {
      while (!pending.isEmpty() && !deadline.hasPassed()) {
        sendDue();
        Duration wait = deadline.left();
        for (PendingShard shard : pending.values()) {
          wait = Collections.min(List.of(wait, shard.nextTry.left()));
        }
        CallOutcome outcome =
            pending.isEmpty() ? null : outcomes.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        for (; outcome != null; outcome = outcomes.poll()) {
          onOutcome(outcome);
        }
      }
      for (int shard : List.copyOf(pending.keySet())) {
        requireNonNull(pending.get(shard)).deadlineExceeded = true;
        fail(shard);
      }
      return new ShardResponses<>(results, failures, deadlineExceeded);
    } finally {
      calls.values().forEach(call -> call.cancel(true));
    }
  }

  private void sendDue() {
    Map<String, NodeCall> planned = new HashMap<>();
    for (int number : List.copyOf(pending.keySet())) {
      PendingShard shard = requireNonNull(pending.get(number));
      if (!shard.nextTry.hasPassed()) {
        continue;
      }
      List<NodeReport> replicas = router.replicas(number);
      replicas.stream()
          .filter(node -> shard.running.contains(node.name()))
          .forEach(node -> peers.of(node).suspect());
      Optional<NodeReport> next =
          replicas.stream().filter(node -> !shard.tried.contains(node.name())).findFirst();
      shard.nextTry = Deadline.after(hedge);
      if (next.isPresent()) {
        String name = next.get().name();
        shard.tried.add(name);
        shard.running.add(name);
        planned
            .computeIfAbsent(name, absent -> new NodeCall(next.get(), new ArrayList<>(), started++))
            .shards()
            .add(number);
      } else if (shard.pass < MAX_PASSES) {
        shard.tried.retainAll(shard.running);
        shard.nextTry = Deadline.after(PAUSE.multipliedBy(shard.pass++));
      } else if (shard.running.isEmpty()) {
        fail(number);
      }
    }
    planned.values().forEach(this::start);
  }

  private void start(NodeCall call) {
    Map<String, Object> shards = new LinkedHashMap<>();
    call.shards().forEach(shard -> shards.put(nameOf(shard), request.perShard().apply(shard)));
    Map<String, Object> members = ClusterViewJson.encode(router.version().key());
    members.put("millis", deadline.left().toMillis());
    members.put("shards", shards);
    members.putAll(request.common());
    byte[] body = Json.compact(members).getBytes(UTF_8);
    PeerClient peer = peers.of(call.node());
    Runnable work =
        () -> {
          try {
            outcomes.add(
                new CallOutcome(
                    call,
                    peer.call(request.operation(), request.requiredCapabilities(), body, deadline),
                    null));
          } catch (IOException | RuntimeException e) {
            outcomes.add(new CallOutcome(call, null, e));
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // The caller no longer waits for it.
          }
        };
    calls.put(call.number(), peers.start(work));
  }

  private void onOutcome(CallOutcome outcome) {
    NodeCall call = outcome.call();
    calls.remove(call.number());
    HttpError httpError = outcome.failure() instanceof HttpError error ? error : null;
    if (httpError != null && (httpError.status() == 400 || httpError.status() == 413)) {
      throw httpError;
    }
    boolean timedOut = httpError != null && httpError.code().equals("time_limit");
    if (outcome.failure() != null
        && !timedOut
        && (httpError == null || httpError.status() != 501)) {
      peers.of(call.node()).suspect();
    }
    for (int number : call.shards()) {
      PendingShard shard = pending.get(number);
      if (shard == null) {
        continue;
      }
      shard.running.remove(call.node().name());
      shard.nextTry = Deadline.after(Duration.ZERO);
      shard.deadlineExceeded |= timedOut;
      if (outcome.reply() == null) {
        shard.failures.put(call.node().name(), Errors.describe(requireNonNull(outcome.failure())));
        shard.pass = timedOut ? MAX_PASSES : shard.pass;
      } else {
        read(outcome.reply(), number, shard, call.node().name());
      }
    }
  }

  private void read(JsonValue reply, int number, PendingShard shard, String node) {
    try {
      JsonValue part = reply.get("shards").get(nameOf(number));
      Optional<T> result = part.find("result", request.reader());
      if (result.isPresent()) {
        results.put(number, result.get());
        pending.remove(number);
      } else if (part.get("code").asString().equals(ShardRequest.REFUSED)) {
        failures.put(number, part.get("error").asString());
        pending.remove(number);
      } else {
        shard.failures.put(node, part.get("error").asString());
      }
    } catch (JsonException | IllegalArgumentException e) {
      shard.failures.put(node, Errors.describe(e));
    }
  }

  private void fail(int number) {
    PendingShard shard = requireNonNull(pending.remove(number));
    shard.running.forEach(
        node -> shard.failures.put(node, "It did not answer within the time limit."));
    deadlineExceeded |= shard.deadlineExceeded;
    List<String> reasons = new ArrayList<>();
    shard.failures.forEach((node, reason) -> reasons.add("Node " + node + ": " + reason));
    String fallback =
        shard.deadlineExceeded ? "The time limit has passed." : "No node has it ready.";
    failures.put(number, reasons.isEmpty() ? fallback : String.join(" ", reasons));
  }

  private String nameOf(int shard) {
    return router.version().shards().get(shard).name();
  }
}
