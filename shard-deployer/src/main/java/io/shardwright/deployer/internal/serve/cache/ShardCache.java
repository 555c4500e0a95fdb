package io.shardwright.deployer.internal.serve.cache;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The shards that a node has on its disk, and those of them that are open. Thread-safe. */
public final class ShardCache {
  private record CacheKey(VersionKey version, String shard) {}

  /** A shard that somebody holds or waits for. Its own monitor lets one thread load it. */
  private static final class CachedShard {
    final StoredVersion version;
    final ShardInfo info;
    int references;
    volatile @Nullable Closeable content;

    CachedShard(StoredVersion version, ShardInfo info) {
      this.version = version;
      this.info = info;
    }
  }

  private final DataDirectory directory;
  private final Map<String, ShardOpener> openers;
  private final ShardFetcher fetcher;
  private final Consumer<String> log;
  private final Map<CacheKey, CachedShard> shards = new HashMap<>();

  /** Orders deleting against linking and against the start of a load. Queries never wait for it. */
  private final Object disk = new Object();

  /** What the last sweep kept; null if there may be more to delete since. */
  private volatile @Nullable Set<VersionKey> swept;

  /** Creates a cache that opens shards by the {@linkplain Manifest#outputFormat format}. */
  public ShardCache(
      DataDirectory directory,
      Map<String, ShardOpener> openers,
      LongSupplier freeBytes,
      Consumer<String> log) {
    this.directory = directory;
    this.openers = Map.copyOf(openers);
    this.log = log;
    fetcher = new ShardFetcher(directory, disk, freeBytes);
  }

  /** Fails, with the reason, for a version whose format this node cannot open. */
  public void requireReadable(StoredVersion version) throws IOException {
    String format = version.manifest().outputFormat();
    if (!openers.containsKey(format)) {
      throw new IOException(
          "Its shards have the format '%s', and this node reads only: %s."
              .formatted(format, String.join(", ", new TreeSet<>(openers.keySet()))));
    }
  }

  /**
   * Returns a handle on a shard, and first does what is missing of copying, verifying and opening
   * it. After a failure, the files that were finished stay until a sweep.
   */
  public ShardHandle acquire(StoredVersion version, String shard) throws IOException {
    requireReadable(version);
    ShardInfo info = version.shard(shard);
    CacheKey key = new CacheKey(version.key(), shard);
    CachedShard cached;
    synchronized (shards) {
      cached = shards.computeIfAbsent(key, absent -> new CachedShard(version, info));
      cached.references++;
    }
    try {
      return newHandle(key, cached, load(cached));
    } catch (IOException | RuntimeException | Error e) {
      release(key, cached);
      throw e;
    }
  }

  /** Returns one more handle on a shard if it is open. It never waits, so a query may call it. */
  public Optional<ShardHandle> find(VersionKey version, String shard) {
    CacheKey key = new CacheKey(version, shard);
    synchronized (shards) {
      CachedShard cached = shards.get(key);
      Closeable content = cached == null ? null : cached.content;
      if (cached == null || content == null) {
        return Optional.empty();
      }
      cached.references++;
      return Optional.of(newHandle(key, cached, content));
    }
  }

  /**
   * Deletes the shards that nobody holds, except those of some versions. It costs nothing if
   * nothing has changed since the last call. What cannot be deleted is logged.
   */
  public void sweep(Set<VersionKey> kept) {
    synchronized (disk) {
      if (kept.equals(swept)) {
        return;
      }
      swept = Set.copyOf(kept);
      Set<Path> needed = new HashSet<>();
      kept.forEach(version -> needed.add(directory.localVersion(version).folder()));
      synchronized (shards) {
        shards
            .keySet()
            .forEach(key -> needed.add(directory.localVersion(key.version()).shard(key.shard())));
      }
      directory.deleteAllBut(needed, log);
    }
  }

  private Closeable load(CachedShard cached) throws IOException {
    synchronized (cached) {
      Closeable content = cached.content;
      if (content == null) {
        Manifest manifest = cached.version.manifest();
        Path folder = fetcher.fetch(cached.version, cached.info);
        content =
            requireNonNull(openers.get(manifest.outputFormat()))
                .open(manifest, cached.info, folder);
        cached.content = content;
      }
      return content;
    }
  }

  private ShardHandle newHandle(CacheKey key, CachedShard cached, Closeable content) {
    return new ShardHandle(cached.version, cached.info, content, () -> release(key, cached));
  }

  /** The slot stays in the map while its content closes, so no sweep takes the files from it. */
  private void release(CacheKey key, CachedShard cached) {
    Closeable content;
    synchronized (shards) {
      if (cached.references > 1) {
        cached.references--;
        return;
      }
      content = cached.content;
      cached.content = null;
    }
    if (content == null) {
      removeIfUnused(key, cached);
      return;
    }
    try {
      content.close();
    } catch (IOException | RuntimeException e) {
      log.accept(
          "Cannot close " + key.shard() + " of " + key.version() + ": " + IoErrors.reason(e));
    }
    release(key, cached);
  }

  private void removeIfUnused(CacheKey key, CachedShard cached) {
    synchronized (shards) {
      if (cached.references == 1 && cached.content == null) {
        shards.remove(key);
        swept = null;
        return;
      }
    }
    release(key, cached); // It has been acquired again meanwhile.
  }
}
