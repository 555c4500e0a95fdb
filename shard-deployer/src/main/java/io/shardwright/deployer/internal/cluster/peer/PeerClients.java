package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The connections of one node or client to all nodes. Thread-safe. */
public final class PeerClients implements Closeable {
  private static final Duration VIEW_TIME = Duration.ofSeconds(1);

  private final Credentials credentials;
  private final Protocol protocol;
  private final HttpClient http;
  private final Map<NodeReport.Identity, PeerClient> clients = new ConcurrentHashMap<>();

  /** Calls block: on two cores or fewer, the client's own futures would start a thread each. */
  private final ExecutorService callers = Executors.newCachedThreadPool(Daemons.named("peer"));

  public PeerClients(Credentials credentials, Protocol protocol) {
    this.credentials = credentials;
    this.protocol = protocol;
    http = credentials.client().build();
  }

  /** Forgets the processes that a view no longer names. */
  public void retain(ClusterView view) {
    clients
        .keySet()
        .retainAll(
            Stream.concat(view.nodes().stream(), view.absent().stream())
                .map(NodeReport::identity)
                .collect(Collectors.toSet()));
  }

  /** Returns a node's view, if it answers at once and is in touch with ZooKeeper. */
  public Optional<ClusterView> viewOf(NodeReport node) throws InterruptedException {
    // The client's own timeout ends with the headers, and a node may fall silent after them.
    Deadline deadline = Deadline.after(VIEW_TIME);
    Future<Optional<ClusterView>> reply =
        callers.submit(
            () ->
                of(node)
                    .call(
                        Capability.VIEW.wireName(), Set.of(Capability.VIEW), new byte[0], deadline)
                    .find("view", ClusterViewJson::view));
    try {
      return reply.get(VIEW_TIME.multipliedBy(2).toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      return Optional.empty();
    } finally {
      reply.cancel(true);
    }
  }

  @Override
  public void close() {
    callers.shutdownNow();
  }

  PeerClient of(NodeReport node) {
    return clients.computeIfAbsent(
        node.identity(),
        identity -> new PeerClient(identity.address(), http, credentials, protocol));
  }

  Future<?> start(Runnable call) {
    return callers.submit(call);
  }
}
