package io.shardwright.deployer.internal.serve.node;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.serve.api.ApiErrors;
import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.Manifest;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one index at the version that the store asks for. Queries never take its lock. */
final class IndexFollower {
  private final String name;
  private final NodeContext context;
  private volatile @Nullable ServedVersion served;

  /**
   * Opens the copy that was served before a restart, which is served until the store's version is
   * ready.
   */
  private @Nullable VersionLoader restore;

  private @Nullable VersionLoader load;
  private @Nullable LogEntry head;
  private @Nullable String logError;

  IndexFollower(String name, NodeContext context) {
    this.name = name;
    this.context = context;
  }

  synchronized void restore(StoredVersion version) {
    restore = new VersionLoader(version.key(), () -> version);
  }

  /** Takes what the store says of the index, and starts whatever is due. */
  synchronized void follow(@Nullable LogEntry newHead, @Nullable String error, Executor threads) {
    if (error != null && !error.equals(logError)) {
      context.log().accept("Cannot read the log of " + name + ": " + error);
    }
    head = newHead;
    logError = error;
    if (newHead != null) {
      setDesired(newHead.current());
    }
    for (VersionLoader due : loads()) {
      if (due.tryBeginLoad()) {
        threads.execute(() -> due.run(context, version -> swap(due, version)));
      }
    }
  }

  /** Returns the version to answer from, which the caller must close. */
  ServedVersion acquire() {
    while (true) {
      ServedVersion version = served;
      if (version == null) {
        throw ApiErrors.notServed(name, error().orElse("It is being loaded."));
      }
      if (version.acquire()) {
        return version;
      }
    }
  }

  boolean isServing() {
    return served != null;
  }

  /** Returns whether all that there was to load has been loaded, or has failed once. */
  synchronized boolean hasFinishedLoading() {
    return loads().stream().allMatch(pending -> pending.error() != null);
  }

  /** Returns the versions whose files must stay although not all of them are held. */
  synchronized List<VersionKey> pending() {
    return loads().stream().map(VersionLoader::key).toList();
  }

  synchronized Status.Index status(String node) {
    Map<Long, Status.Version> versions = new TreeMap<>(Comparator.reverseOrder());
    for (VersionRecord record : head == null ? List.<VersionRecord>of() : head.versions()) {
      boolean wanted = load != null && load.key().number() == record.number();
      Status.State state = wanted ? requireNonNull(load).state() : Status.State.KEPT;
      versions.put(record.number(), Status.Version.of(record, state));
    }
    for (VersionLoader pending : loads()) {
      pending.status(node).ifPresent(version -> versions.put(version.number(), version));
    }
    ServedVersion version = served;
    if (version != null) {
      List<Status.Replica> here = List.of(new Status.Replica(node, Status.State.SERVING, null));
      versions.put(
          version.number(),
          Status.Version.of(version.version(), Status.State.SERVING, shard -> here));
    }
    return new Status.Index(
        name,
        head == null ? null : head.current().number(),
        version == null ? null : version.version().manifest().schema().orElse(null),
        error().orElse(null),
        List.copyOf(versions.values()));
  }

  /** Stops loading and serving. Queries under way finish. */
  synchronized void close() {
    loads().forEach(VersionLoader::cancel);
    restore = null;
    load = null;
    replace(null);
  }

  private void setDesired(VersionRecord record) {
    VersionKey key = VersionKey.of(name, record);
    if (load != null && !load.key().equals(key)) {
      load.cancel();
      load = null;
    }
    ServedVersion version = served;
    boolean have = version != null && version.version().key().equals(key);
    boolean restoring = restore != null && restore.key().equals(key) && restore.error() == null;
    if (load == null && !have && !restoring) {
      load =
          new VersionLoader(
              key, () -> StoredVersion.read(context.settings().store(), name, record));
    }
  }

  private synchronized boolean swap(VersionLoader done, ServedVersion version) throws IOException {
    if (!loads().contains(done)) {
      return false;
    }
    context.directory().saveCurrent(done.key());
    replace(version);
    if (restore != null) {
      restore.cancel();
      restore = null;
    }
    if (load != null && load.key().equals(done.key())) {
      load.cancel();
      load = null;
    }
    Manifest manifest = version.version().manifest();
    context
        .log()
        .accept(
            String.format(
                "Serving %s: %s in %s, ready in %s.",
                done.key(),
                manifest.schema().isPresent()
                    ? Units.count(manifest.documents(), "document")
                    : manifest.outputFormat() + " content",
                Units.count(manifest.shards().size(), "shard"),
                Units.duration(done.age())));
    return true;
  }

  private void replace(@Nullable ServedVersion version) {
    ServedVersion old = served;
    served = version;
    if (old != null) {
      old.close();
    }
  }

  private synchronized Optional<String> error() {
    return Stream.concat(loads().stream().map(VersionLoader::error), Stream.of(logError))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private List<VersionLoader> loads() {
    return Stream.of(load, restore).filter(Objects::nonNull).toList();
  }
}
