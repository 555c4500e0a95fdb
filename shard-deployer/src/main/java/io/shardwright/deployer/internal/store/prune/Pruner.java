package io.shardwright.deployer.internal.store.prune;

import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.Tombstone;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Removes old versions and abandoned uploads: first from the log, and only then from the disk. */
public final class Pruner {
  private Pruner() {}

  /**
   * Returns what a prune would do, and changes nothing.
   *
   * @param keep how many versions stay in any case: the current one, and those that were last
   * @param grace how long anything else stays after it was last current or written to
   */
  public static PrunePlan plan(Store store, int keep, Duration grace) throws IOException {
    if (keep < 1) {
      throw new IllegalArgumentException("A prune keeps at least the current version");
    }
    return new PrunePlan(store, keep, grace);
  }

  /** Prunes as {@link #plan} says, and returns the plan that it followed. */
  public static PrunePlan run(Store store, int keep, Duration grace) throws IOException {
    store.requireWritable();
    PrunePlan plan = plan(store, keep, grace);
    while (!commitRemoval(store, plan)) {
      plan = plan(store, keep, grace);
    }
    IOException failure = null;
    for (PrunePlan.PruneItem item : plan.items()) {
      try {
        if (item.isRemoved()) {
          delete(store, item);
        }
      } catch (IOException e) {
        failure =
            new IOException(
                "Could not delete "
                    + item.folder()
                    + ": "
                    + IoErrors.reason(e)
                    + ". The next prune tries again.",
                e);
      }
    }
    IoTask.attempt(() -> Tombstone.removeObsolete(store)); // One that stays does no harm.
    if (failure != null) {
      throw failure;
    }
    return plan;
  }

  /** A lease is ours whole. So is a link with a version's name, but not what it leads to. */
  static void delete(Store store, PrunePlan.PruneItem item) throws IOException {
    Path path = item.folder().path();
    if (path.getParent().equals(store.staging().path())
        || store.volume().find(path).filter(Volume.FileEntry::link).isPresent()) {
      store.volume().delete(path);
    } else {
      BuildFiles.in(item.folder()).delete();
    }
  }

  /** Returns false if another command has committed first. */
  private static boolean commitRemoval(Store store, PrunePlan plan) throws IOException {
    SpaceReclaimer reclaimer = new SpaceReclaimer(store, plan);
    while (true) {
      try {
        return commit(store, plan);
      } catch (IOException e) {
        if (!reclaimer.isOutOfSpace(e)) {
          throw e;
        }
        if (!reclaimer.freeSome()) {
          throw new IOException(
              ("%s has no room for a log entry, and there is nothing more that this prune can"
                      + " delete. Raise the quota or free the disk, or lower --keep or --grace, and"
                      + " prune again. %s.")
                  .formatted(store.root(), IoErrors.reason(e)),
              e);
        }
      }
    }
  }

  private static boolean commit(Store store, PrunePlan plan) throws IOException {
    Optional<LogEntry> commit = plan.commit();
    if (commit.isEmpty()) {
      return true;
    }
    try (Lease lease = Lease.forPrune(store.staging())) {
      return store.log().append(commit.get(), lease, () -> {});
    }
  }
}
