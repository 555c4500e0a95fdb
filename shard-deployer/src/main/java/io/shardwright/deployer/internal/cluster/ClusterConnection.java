package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.fanout.QueryCoordinator;
import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A client's connection to a cluster. It follows the cluster without joining it. Thread-safe. */
public final class ClusterConnection implements Closeable {
  private static final long TICK_MILLIS = 50;

  private final ClusterRegistry registry;
  private final PeerClients peers;
  private final ClusterViewTracker tracker;
  private final QueryCoordinator coordinator;
  private final Thread thread = Daemons.named("client").newThread(this::follow);

  private ClusterConnection(Ensemble ensemble, Credentials credentials) {
    peers = new PeerClients(credentials, Protocol.CURRENT);
    registry = new ClusterRegistry(ensemble);
    tracker = new ClusterViewTracker(registry, peers, ClusterView.NONE);
    coordinator = new QueryCoordinator(peers, tracker::view, tracker::noPlanReason);
  }

  /** Connects, and waits until it has read the cluster's state. */
  public static ClusterConnection open(Ensemble ensemble, Credentials credentials, Duration timeout)
      throws IOException {
    ClusterConnection connection = new ClusterConnection(ensemble, credentials);
    connection.thread.start();
    try {
      connection.awaitView(Deadline.after(timeout));
      return connection;
    } catch (IOException e) {
      connection.close();
      throw e;
    }
  }

  public QueryCoordinator coordinator() {
    return coordinator;
  }

  /**
   * Returns the status that ZooKeeper alone gives. It has no schemas, and names no node of its own.
   */
  public Status status() {
    ClusterView view = tracker.view();
    ClusterStatus cluster = new ClusterStatus(view);
    Status.StoreState store =
        new Status.StoreState(
            view.plan().map(AllocationPlan::store).orElse(""), null, tracker.error().orElse(null));
    return new Status(
        null,
        view.plan().isPresent() && !view.nodes().isEmpty(),
        store,
        cluster.indexes(version -> Optional.empty()),
        cluster.nodes());
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join(TimeUnit.SECONDS.toMillis(5));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    registry.close();
    peers.close();
  }

  private void awaitView(Deadline deadline) throws IOException {
    try {
      while (!tracker.isCurrent()) {
        if (deadline.hasPassed() || tracker.isDenied()) {
          throw new IOException(tracker.noPlanReason());
        }
        Thread.sleep(10);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for ZooKeeper");
    }
  }

  private void follow() {
    try {
      while (true) {
        tracker.update();
        Thread.sleep(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
