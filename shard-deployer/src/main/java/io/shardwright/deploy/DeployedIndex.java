package io.shardwright.deploy;

import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.LogEntry;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** One name in a store, for reading. Safe for concurrent use. */
public final class DeployedIndex implements Closeable {
  private final Store store;

  private DeployedIndex(Store store) {
    this.store = store;
  }

  /** Opens {@code STORE/NAME} on any Hadoop file system. Nothing has to be deployed there yet. */
  public static DeployedIndex open(Path store, String name, Configuration configuration)
      throws IOException {
    return new DeployedIndex(Store.open(store, name, configuration));
  }

  /** Returns the version that nodes should serve; nothing before the first deploy. */
  public Optional<Version> current() throws IOException {
    return store.log().latest().map(commit -> new Version(store, commit.current()));
  }

  /** Returns the kept versions: the current one, then by how recently they were current. */
  public List<Version> versions() throws IOException {
    Optional<LogEntry> head = store.log().latest();
    return head.isEmpty()
        ? List.of()
        : store.keptVersions(head.get()).stream()
            .map(version -> new Version(store, version))
            .toList();
  }

  /**
   * Starts a thread that tells a listener of the current version, and then of each change. Of
   * several changes within one interval it tells the last.
   */
  public Watch watch(Duration interval, Watch.Listener listener) {
    if (interval.isNegative() || interval.isZero()) {
      throw new IllegalArgumentException("The interval must be positive, not " + interval);
    }
    return Watch.start(this, interval, listener);
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
