package io.shardwright.deployer.internal.cluster.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.framework.api.transaction.CuratorOp;
import org.apache.curator.retry.RetryNTimes;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a cluster's tree, for one thread. Curator renews its session, but repeats no
 * call: the caller decides anew from what it then sees.
 */
public final class ClusterRegistry implements Closeable {
  private interface CuratorCall<T> {
    T run() throws Exception;
  }

  private static final Duration PROBE_PAUSE = Duration.ofSeconds(2);

  private final Ensemble ensemble;
  private final DigestAclProvider acls;
  private final CuratorFramework curator;
  private final String planPath;
  private final String nodesPath;
  private final AtomicInteger interruptions = new AtomicInteger();
  private volatile boolean connected;
  private int checkedAt = -1;
  private Deadline nextProbe = Deadline.after(Duration.ZERO);
  private @Nullable RegistryCache cache;
  private @Nullable String ownPath;
  private @Nullable NodeReport published;

  /** Starts to connect, and returns at once. */
  public ClusterRegistry(Ensemble ensemble) {
    this.ensemble = ensemble;
    acls = new DigestAclProvider(ensemble);
    planPath = ensemble.root() + "/plan";
    nodesPath = ensemble.root() + "/nodes";
    CuratorFrameworkFactory.Builder builder =
        CuratorFrameworkFactory.builder()
            .connectString(ensemble.hosts())
            .ensembleTracker(false)
            .sessionTimeoutMs(Math.toIntExact(ensemble.sessionTimeout().toMillis()))
            .connectionTimeoutMs(1000)
            .retryPolicy(new RetryNTimes(0, 0))
            .defaultData(new byte[0])
            .dontUseContainerParents()
            .threadFactory(Daemons.named("zookeeper"))
            .aclProvider(acls);
    if (!ensemble.logins().isEmpty()) {
      builder.authorization(DigestAclProvider.SCHEME, ensemble.logins().get(0).getBytes(UTF_8));
    }
    curator = builder.build();
    curator
        .getConnectionStateListenable()
        .addListener(
            (client, state) -> {
              interruptions.incrementAndGet();
              connected = state.isConnected();
            });
    curator.start();
  }

  /**
   * Returns the tree: the same object until it changes, and nothing while it is first read.
   *
   * @throws IOException if it cannot be followed now
   */
  public Optional<RegistrySnapshot> read() throws IOException {
    int now = interruptions.get();
    if (checkedAt != now || !connected) {
      closeCache();
    }
    if (cache == null || nextProbe.hasPassed()) {
      probe();
    }
    if (cache == null) {

      cache = new RegistryCache(curator, ensemble.root(), planPath, nodesPath);
      checkedAt = now;
    }
    return cache.snapshot();
  }

  /** Makes sure that a node is registered, with this report. It writes only what has changed. */
  public void publish(NodeReport report) throws IOException {
    long session = call(() -> curator.getZookeeperClient().getZooKeeper().getSessionId());
    String path =
        nodesPath + "/" + report.identity().incarnation() + "-" + Long.toHexString(session);
    if (path.equals(ownPath) && report.equals(published)) {
      return;
    }
    byte[] data = ZnodeData.encode(path, ClusterViewJson.encode(report));
    published = null;
    if (!path.equals(ownPath)) {
      call(this::prepareTree);
    }
    call(() -> curator.create().orSetData().withMode(CreateMode.EPHEMERAL).forPath(path, data));
    ownPath = path;
    published = report;
  }

  /** Makes the next {@link #publish} write, as after somebody has deleted the registration. */
  public void forgetPublished() {
    ownPath = null;
  }

  /**
   * Replaces the plan, unless it has changed since a snapshot or this node's registration is gone.
   * Both are checked in the transaction that writes, so a deposed leader changes nothing.
   */
  public boolean propose(RegistrySnapshot basis, AllocationPlan plan) throws IOException {
    String own = ownPath;
    if (own == null || basis.newerPlan()) {
      return false;
    }
    byte[] data = ZnodeData.encode(planPath, ClusterViewJson.encode(plan));
    return call(
        () -> {
          CuratorOp write =
              basis.planVersion() == RegistrySnapshot.NO_PLAN
                  ? curator.transactionOp().create().forPath(planPath, data)
                  : curator
                      .transactionOp()
                      .setData()
                      .withVersion(basis.planVersion())
                      .forPath(planPath, data);
          try {
            curator
                .transaction()
                .forOperations(curator.transactionOp().check().forPath(own), write);
            return true;
          } catch (KeeperException.BadVersionException
              | KeeperException.NodeExistsException
              | KeeperException.NoNodeException e) {
            return false;
          }
        });
  }

  /** Ends the session, and with it the registration. */
  @Override
  public void close() {
    closeCache();
    curator.close();
  }

  /**
   * The cache swallows failures, and a server sends no events for what a client may not read. So a
   * tree that is absent or forbidden would look empty, and one that is closed later, unchanging.
   */
  private void probe() throws IOException {
    try {
      call(() -> curator.getData().forPath(nodesPath));
      nextProbe = Deadline.after(PROBE_PAUSE);
    } catch (IOException e) {
      closeCache();
      throw e;
    }
  }

  private void closeCache() {
    if (cache != null) {
      cache.close();
      cache = null;
    }
  }

  /** A tree that was made without a login is closed by the first node that has one. */
  private boolean prepareTree() throws Exception {
    if (curator.checkExists().forPath(nodesPath) == null) {
      curator.create().idempotent().creatingParentsIfNeeded().forPath(nodesPath);
    }
    if (!ensemble.logins().isEmpty()) {
      for (String path : List.of(ensemble.root(), nodesPath, planPath)) {
        if (curator.checkExists().forPath(path) != null) {
          curator.setACL().withACL(acls.getDefaultAcl()).forPath(path);
        }
      }
    }
    return true;
  }

  private <T> T call(CuratorCall<T> call) throws IOException {
    String unreachable = "ZooKeeper at " + ensemble.hosts() + " does not answer.";
    if (!connected) {
      throw new IOException(unreachable);
    }
    try {
      return call.run();
    } catch (KeeperException.NoAuthException | KeeperException.AuthFailedException e) {
      throw new AccessException(
          "ZooKeeper denies access to " + ensemble + ". Give a login that its ACL allows.", e);
    } catch (KeeperException.NoNodeException e) {
      throw new IOException("No node has registered at " + ensemble + ".", e);
    } catch (KeeperException.ConnectionLossException | KeeperException.SessionExpiredException e) {
      throw new IOException(unreachable, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted while waiting for ZooKeeper.", e);
    } catch (Exception e) {
      throw new IOException("ZooKeeper at " + ensemble + " failed: " + IoErrors.reason(e) + ".", e);
    }
  }

  /** Access is denied, so a retry will not help. */
  public static final class AccessException extends IOException {
    private static final long serialVersionUID = 1;

    AccessException(String message, Throwable cause) {
      super(message, cause);
    }
  }
}
