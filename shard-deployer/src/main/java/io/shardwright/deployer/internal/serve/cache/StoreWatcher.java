package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.threads.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the newest commit of every name in a store, again and again, on a thread of its own. */
public final class StoreWatcher implements Closeable {
  /** Hadoop retries for long before it fails, so a slow call counts as a failure too. */
  private static final Duration CALL_TIMEOUT = Duration.ofSeconds(5);

  /**
   * What was last seen of the store.
   *
   * @param heads the newest commit of each name; the last known one where reading failed
   * @param failures for each name whose log could not be read, why
   * @param read when the names were last listed; null if never
   * @param error why they cannot be listed now
   */
  public record StoreSnapshot(
      Map<String, LogEntry> heads,
      Map<String, String> failures,
      @Nullable Instant read,
      @Nullable String error) {
    /** Returns whether the first poll has ended, with or without an error. */
    public boolean isKnown() {
      return read != null || error != null;
    }
  }

  private final Folder store;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("watch"));
  private volatile StoreSnapshot storeSnapshot = new StoreSnapshot(Map.of(), Map.of(), null, null);
  private volatile @Nullable Long callStartedAt;

  /** Starts to watch. It returns at once, whether or not the store answers. */
  @SuppressWarnings("FutureReturnValueIgnored") // A poll catches its own failures.
  public StoreWatcher(Folder store, Duration interval) {
    this.store = store;
    thread.scheduleWithFixedDelay(this::poll, 0, interval.toNanos(), TimeUnit.NANOSECONDS);
  }

  static Store indexIn(Folder store, String name) {
    return new Store(store.resolve(Store.requireValidName(name)), Clock.systemUTC());
  }

  /** Returns what was last seen. It never waits. */
  public StoreSnapshot storeSnapshot() {
    StoreSnapshot last = storeSnapshot;
    Long started = callStartedAt;
    if (last.error() == null
        && started != null
        && System.nanoTime() - started > CALL_TIMEOUT.toNanos()) {
      return failed(last, "It does not answer.");
    }
    return last;
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void poll() {
    try {
      storeSnapshot = read();
    } catch (IOException | RuntimeException | Error e) {
      storeSnapshot = failed(storeSnapshot, Errors.describe(e));
    } finally {
      callStartedAt = null;
    }
  }

  private StoreSnapshot read() throws IOException {
    callStartedAt = System.nanoTime();
    store.volume().refresh(store.path());
    List<String> names = store.folderNames();
    if (names.isEmpty() && !store.exists()) {
      throw new IOException("It does not exist. Check --store, or deploy an index to it.");
    }
    Map<String, LogEntry> heads = new TreeMap<>();
    Map<String, String> failures = new TreeMap<>();
    for (String name : names) {
      callStartedAt = System.nanoTime();
      try {
        if (Store.isValidName(name)) {
          indexIn(store, name).log().latest().ifPresent(head -> heads.put(name, head));
        }
      } catch (IOException | RuntimeException e) {
        failures.put(name, Errors.describe(e));
        Optional.ofNullable(storeSnapshot.heads().get(name))
            .ifPresent(head -> heads.put(name, head));
      }
    }
    if (heads.isEmpty() && failures.isEmpty() && indexAtTop()) {
      throw new IOException("It is an index. Give --store the folder that it was deployed into.");
    }
    return new StoreSnapshot(heads, failures, Instant.now(), null);
  }

  private boolean indexAtTop() throws IOException {
    return store.has(Manifest.FILE_NAME)
        || new Store(store, Clock.systemUTC()).log().latest().isPresent();
  }

  private StoreSnapshot failed(StoreSnapshot last, String reason) {
    String error = "Cannot read the store " + store + ": " + reason;
    return new StoreSnapshot(last.heads(), last.failures(), last.read(), error);
  }
}
