package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.serve.cache.ShardHandle;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.util.Backoff;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Loads all shards of one version, with retries. Those that are ready stay so between attempts. */
final class VersionLoader {
  private static final int THREADS = 4;

  /** Tells what a version consists of. */
  interface VersionSource {
    StoredVersion read() throws IOException;
  }

  private final VersionKey key;
  private final VersionSource source;
  private final long started = System.nanoTime();
  private final Backoff backoff = new Backoff();
  private final Map<String, ShardHandle> ready = new ConcurrentHashMap<>();
  private final Map<String, String> failedShards = new ConcurrentHashMap<>();
  private volatile @Nullable StoredVersion version;
  private volatile @Nullable String error;
  private volatile boolean cancelled;
  private boolean running;

  VersionLoader(VersionKey key, VersionSource source) {
    this.key = key;
    this.source = source;
  }

  VersionKey key() {
    return key;
  }

  @Nullable String error() {
    return error;
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  /** Returns true if an attempt is due, which the caller must then {@link #run}. */
  synchronized boolean tryBeginLoad() {
    if (running || cancelled || !backoff.isDue()) {
      return false;
    }
    running = true;
    return true;
  }

  /**
   * Acquires all shards, and hands them over. A failure is kept for the status, and logged once.
   */
  void run(NodeContext context, Receiver receiver) {
    try {
      StoredVersion known = version == null ? source.read() : version;
      version = known;
      context.cache().requireReadable(known);
      List<String> names = known.manifest().shards().stream().map(ShardInfo::name).toList();
      Parallel.run(
          THREADS,
          names.stream().<IoTask>map(name -> () -> acquire(context.cache(), known, name)).toList());
      if (!cancelled
          && receiver.take(new ServedVersion(known, names.stream().map(ready::get).toList()))) {
        ready.clear();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException | Error e) {
      String reason = "Cannot load " + key + ": " + Errors.describe(e);
      if (!reason.equals(error) && !cancelled) {
        context.log().accept(reason + " The node keeps trying.");
      }
      error = reason;
    } finally {
      finishAttempt();
    }
  }

  /** Takes a version that is ready. */
  interface Receiver {
    /** Returns whether it has taken over the handles. */
    boolean take(ServedVersion version) throws IOException;
  }

  /** Starts no more shards, and releases those that were not handed over. */
  synchronized void cancel() {
    cancelled = true;
    if (!running) {
      ready.values().forEach(ShardHandle::close);
    }
  }

  Status.State state() {
    return error == null ? Status.State.LOADING : Status.State.FAILED;
  }

  /** Returns its part of the status, once the manifest has been read. */
  Optional<Status.Version> status(String node) {
    return Optional.ofNullable(version)
        .map(known -> Status.Version.of(known, state(), shard -> List.of(replica(node, shard))));
  }

  private Status.Replica replica(String node, String shard) {
    String failure = failedShards.get(shard);
    Status.State waiting = failure == null ? Status.State.LOADING : Status.State.FAILED;
    return new Status.Replica(
        node, ready.containsKey(shard) ? Status.State.READY : waiting, failure);
  }

  private void acquire(ShardCache cache, StoredVersion known, String shard) throws IOException {
    if (cancelled || ready.containsKey(shard)) {
      return;
    }
    try {
      ShardHandle held = cache.acquire(known, shard);
      synchronized (this) {
        ready.put(shard, held);
        if (cancelled) {
          held.close();
        }
      }
      failedShards.remove(shard);
    } catch (IOException | RuntimeException e) {
      failedShards.put(shard, Errors.describe(e));
      throw e;
    }
  }

  private synchronized void finishAttempt() {
    running = false;
    backoff.pause();
    if (cancelled) {
      cancel();
    }
  }
}
