package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.serve.cache.ShardHandle;
import io.shardwright.deployer.internal.serve.node.NodeContext;
import io.shardwright.deployer.internal.util.Backoff;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.Errors;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One shard on this node, from the first attempt to load it until it is dropped. Thread-safe. */
final class LocalReplica {
  private static final int MAX_ERROR_LENGTH = 500;

  private final Placement version;
  private final int shard;
  private final Backoff backoff = new Backoff();
  private @Nullable ShardHandle handle;
  private @Nullable String error;
  private @Nullable Deadline dropAt;
  private boolean loading;
  private boolean dropped;

  LocalReplica(Placement version, int shard) {
    this.version = version;
    this.shard = shard;
  }

  /** Returns true if an attempt is due, which the caller must then {@link #load}. */
  synchronized boolean tryBeginLoad() {
    boolean due = handle == null && !loading && backoff.isDue();
    loading |= due;
    return due;
  }

  void load(ManifestCache manifests, NodeContext context) {
    String name = version.shards().get(shard).name();
    try {
      if (!isDropped()) {
        loaded(
            context
                .cache()
                .acquire(
                    manifests.read(version.key(), version.folder(), version.deployed()), name));
      }
    } catch (IOException | RuntimeException | Error e) {
      String reason = Errors.describe(e);
      if (failed(
          reason.length() > MAX_ERROR_LENGTH
              ? reason.substring(0, MAX_ERROR_LENGTH) + "..."
              : reason)) {
        context.log().accept("Cannot load " + name + " of " + version.key() + ": " + reason);
      }
    }
  }

  synchronized boolean isLoading() {
    return loading;
  }

  synchronized boolean isHeld() {
    return handle != null;
  }

  /** Returns whether to report it as ready, which stops well before it is dropped. */
  synchronized boolean isAdvertised() {
    return handle != null && dropAt == null;
  }

  synchronized Optional<String> error() {
    return Optional.ofNullable(error);
  }

  synchronized void keep() {
    dropAt = null;
  }

  /** Notes that it is not needed, and returns whether that has been so for long enough. */
  synchronized boolean retire(Duration linger) {
    if (dropAt == null) {
      dropAt = Deadline.after(linger);
    }
    return handle == null || dropAt.hasPassed();
  }

  synchronized void drop() {
    dropped = true;
    if (handle != null) {
      handle.close();
    }
  }

  private synchronized boolean isDropped() {
    return dropped;
  }

  private synchronized void loaded(ShardHandle opened) {
    handle = opened;
    error = null;
    loading = false;
    if (dropped) {
      opened.close();
    }
  }

  /** Returns whether the reason has changed. */
  private synchronized boolean failed(String reason) {
    boolean changed = !dropped && !reason.equals(error);
    error = reason;
    loading = false;
    backoff.pause();
    return changed;
  }
}
