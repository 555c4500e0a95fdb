package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.internal.build.output.ShardInfo;
import java.io.Closeable;
import java.util.concurrent.atomic.AtomicBoolean;

/** One counted reference to an open shard. Its files stay at least until this is closed. */
public final class ShardHandle implements Closeable {
  private final StoredVersion version;
  private final ShardInfo info;
  private final Closeable content;
  private final Runnable release;
  private final AtomicBoolean held = new AtomicBoolean(true);

  ShardHandle(StoredVersion version, ShardInfo info, Closeable content, Runnable release) {
    this.version = version;
    this.info = info;
    this.content = content;
    this.release = release;
  }

  public StoredVersion version() {
    return version;
  }

  public ShardInfo info() {
    return info;
  }

  /** Returns what the format's {@link ShardOpener} made. Do not close it. */
  public <T> T content(Class<T> type) {
    if (!type.isInstance(content)) {
      throw new IllegalArgumentException(
          "The index '%s' has the format '%s', which does not answer this call."
              .formatted(version.key().index(), version.manifest().outputFormat()));
    }
    return type.cast(content);
  }

  /** Releases the reference. Closing again does nothing. */
  @Override
  public void close() {
    if (held.getAndSet(false)) {
      release.run();
    }
  }
}
