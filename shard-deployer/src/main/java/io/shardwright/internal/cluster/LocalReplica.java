package io.shardwright.internal.cluster;

import io.shardwright.internal.cli.Errors;
import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.serve.cache.ShardHandle;
import io.shardwright.internal.serve.node.NodeContext;
import io.shardwright.internal.util.Backoff;
import io.shardwright.internal.util.Deadline;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One shard on this node, from its first try to load until it is dropped. Thread-safe. */
final class LocalReplica {
  private static final int LONGEST_ERROR = 500;

  private final Placement version;
  private final int shard;
  private final Backoff backoff = new Backoff();
  private @Nullable ShardHandle held;
  private @Nullable String error;
  private @Nullable Deadline dropAt;
  private boolean loading;
  private boolean dropped;

  LocalReplica(Placement version, int shard) {
    this.version = version;
    this.shard = shard;
  }

  /** Returns true if it is time for a try, which the caller must then {@link #load}. */
  synchronized boolean claim() {
    boolean due = held == null && !loading && backoff.isDue();
    loading |= due;
    return due;
  }

  void load(ManifestCache manifests, NodeContext parts) {
    String name = version.shards().get(shard).name();
    try {
      if (!isDropped()) {
        loaded(
            parts
                .cache()
                .hold(manifests.read(version.key(), version.folder(), version.deployed()), name));
      }
    } catch (IOException | RuntimeException | Error e) {
      String reason = Errors.describe(e);
      if (failed(
          reason.length() > LONGEST_ERROR ? reason.substring(0, LONGEST_ERROR) + "..." : reason)) {
        parts.log().accept("Cannot load " + name + " of " + version.key() + ": " + reason);
      }
    }
  }

  synchronized boolean isLoading() {
    return loading;
  }

  synchronized boolean isHeld() {
    return held != null;
  }

  /** Returns whether to tell others of it, which stops well before it is dropped. */
  synchronized boolean isOffered() {
    return held != null && dropAt == null;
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
    return held == null || dropAt.hasPassed();
  }

  synchronized void drop() {
    dropped = true;
    if (held != null) {
      held.close();
    }
  }

  private synchronized boolean isDropped() {
    return dropped;
  }

  private synchronized void loaded(ShardHandle shardHold) {
    held = shardHold;
    error = null;
    loading = false;
    if (dropped) {
      shardHold.close();
    }
  }

  /** Returns whether the reason is news. */
  private synchronized boolean failed(String reason) {
    boolean news = !dropped && !reason.equals(error);
    error = reason;
    loading = false;
    backoff.pause();
    return news;
  }
}
