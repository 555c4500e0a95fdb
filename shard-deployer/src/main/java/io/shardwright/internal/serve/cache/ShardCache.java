package io.shardwright.internal.serve.cache;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.shard.Manifest;
import io.shardwright.internal.shard.ShardInfo;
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
  private record Key(VersionKey version, String shard) {}

  /** A shard that somebody holds or waits for. Its own monitor lets one thread load it. */
  private static final class Slot {
    final StoredVersion version;
    final ShardInfo info;
    int holders;
    volatile @Nullable Closeable content;

    Slot(StoredVersion version, ShardInfo info) {
      this.version = version;
      this.info = info;
    }
  }

  private final DataDirectory directory;
  private final Map<String, ShardOpener> openers;
  private final Fetcher fetcher;
  private final Consumer<String> log;
  private final Map<Key, Slot> slots = new HashMap<>();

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
    fetcher = new Fetcher(directory, disk, freeBytes);
  }

  /** Fails, with the reason, for a version whose format this node cannot open. */
  public void requireReadable(StoredVersion version) throws IOException {
    String format = version.manifest().outputFormat();
    if (!openers.containsKey(format)) {
      throw new IOException(
          "Its shards have the format '"
              + format
              + "', and this node reads only: "
              + String.join(", ", new TreeSet<>(openers.keySet()))
              + ".");
    }
  }

  /**
   * Returns a hold on a shard, and first does what is missing of copying, verifying and opening it.
   * After a failure, the files that were finished stay until a sweep.
   */
  public ShardHandle hold(StoredVersion version, String shard) throws IOException {
    requireReadable(version);
    ShardInfo info = version.shard(shard);
    Key key = new Key(version.key(), shard);
    Slot slot;
    synchronized (slots) {
      slot = slots.computeIfAbsent(key, absent -> new Slot(version, info));
      slot.holders++;
    }
    try {
      return held(key, slot, load(slot));
    } catch (IOException | RuntimeException | Error e) {
      release(key, slot);
      throw e;
    }
  }

  /** Returns one more hold on a shard if it is open. It never waits, so a query may call it. */
  public Optional<ShardHandle> find(VersionKey version, String shard) {
    Key key = new Key(version, shard);
    synchronized (slots) {
      Slot slot = slots.get(key);
      Closeable content = slot == null ? null : slot.content;
      if (slot == null || content == null) {
        return Optional.empty();
      }
      slot.holders++;
      return Optional.of(held(key, slot, content));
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
      kept.forEach(version -> needed.add(directory.copyOf(version).folder()));
      synchronized (slots) {
        slots
            .keySet()
            .forEach(key -> needed.add(directory.copyOf(key.version()).shard(key.shard())));
      }
      directory.deleteAllBut(needed, log);
    }
  }

  private Closeable load(Slot slot) throws IOException {
    synchronized (slot) {
      Closeable content = slot.content;
      if (content == null) {
        Manifest manifest = slot.version.manifest();
        Path folder = fetcher.fetch(slot.version, slot.info);
        content =
            requireNonNull(openers.get(manifest.outputFormat())).open(manifest, slot.info, folder);
        slot.content = content;
      }
      return content;
    }
  }

  private ShardHandle held(Key key, Slot slot, Closeable content) {
    return new ShardHandle(slot.version, slot.info, content, () -> release(key, slot));
  }

  /** The slot stays in the map while its content closes, so no sweep takes the files from it. */
  private void release(Key key, Slot slot) {
    Closeable content;
    synchronized (slots) {
      if (slot.holders > 1) {
        slot.holders--;
        return;
      }
      content = slot.content;
      slot.content = null;
    }
    if (content == null) {
      leave(key, slot);
      return;
    }
    try {
      content.close();
    } catch (IOException | RuntimeException e) {
      log.accept(
          "Cannot close " + key.shard() + " of " + key.version() + ": " + Failures.reason(e));
    }
    release(key, slot);
  }

  private void leave(Key key, Slot slot) {
    synchronized (slots) {
      if (slot.holders == 1 && slot.content == null) {
        slots.remove(key);
        swept = null;
        return;
      }
    }
    release(key, slot); // Somebody has come meanwhile.
  }
}
