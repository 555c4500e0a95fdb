package io.shardwright.deployer.internal.store.prune;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.Tombstone;
import io.shardwright.deployer.internal.store.log.CommitLog;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;

/** Deletes what a prune has chosen, piece by piece, in a store that has no room for its entry. */
final class SpaceReclaimer {
  private static final Pattern OUT_OF_SPACE =
      Pattern.compile(
          "No space left|[Qq]uota\\b.*\\bexceeded|could only be (written|replicated) to");

  private final Store store;
  private final PrunePlan plan;
  private final Deque<FolderName> waiting = new ArrayDeque<>();
  private final Deque<Folder> emptied = new ArrayDeque<>();
  private boolean begun;

  SpaceReclaimer(Store store, PrunePlan plan) {
    this.store = store;
    this.plan = plan;
    plan.toRemove().forEach(waiting::push); // Uploads first, and then the oldest version.
  }

  /** Returns whether a write has failed for lack of space or of names. */
  boolean isOutOfSpace(IOException failure) {
    if (!store.root().isOnFileSystem() || failure instanceof CommitLog.UncertainCommitException) {
      return false;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (OUT_OF_SPACE.matcher(String.valueOf(cause.getMessage())).find()) {
        return true;
      }
    }
    // The operating system may speak another language.
    return Locations.isLocal(store.root().path())
        && Locations.toLocal(store.root().path()).toFile().getUsableSpace() == 0;
  }

  /** Deletes the next piece, and returns false if there is none. */
  boolean freeSome() throws IOException {
    if (!begun) {
      begun = true;
      boolean freed = false;
      for (PrunePlan.PruneItem item : plan.needingNoCommit()) {
        freed |= IoTask.attempt(() -> Pruner.delete(store, item));
      }
      if (freed) {
        return true;
      }
    }
    while (!waiting.isEmpty()) {
      if (free(waiting.pop())) {
        return true;
      }
    }
    return false;
  }

  /** The order of the three checks is what keeps another writer from committing the folder. */
  private boolean free(FolderName name) throws IOException {
    Folder folder = store.folderOf(name);
    if (store.volume().find(folder.path()).filter(e -> e.folder() && !e.link()).isEmpty()) {
      return false;
    }
    Optional<Tombstone> tombstone = tombstoneFor(name);
    if (tombstone.isEmpty() || hasLease(name) || tombstone.get().isVoid(store, store.head())) {
      return false;
    }
    BuildFiles.in(folder).deleteContent(false);
    emptied.push(folder);
    return true;
  }

  private Optional<Tombstone> tombstoneFor(FolderName name) throws IOException {
    for (Tombstone earlier : Tombstone.list(store)) {
      if (earlier.folder().equals(name) && !earlier.isVoid(store, store.head())) {
        return Optional.of(earlier);
      }
    }
    Tombstone plain = new Tombstone(plan.sequence(), name, false);
    try {
      store.root().fileSystem().create(plain.path(store), (short) 0).close();
      return Optional.of(plain);
    } catch (IOException e) {
      if (!isOutOfSpace(e)) {
        throw e;
      }
    }
    // Not even an empty file fits, but a rename needs no new name.
    while (!emptied.isEmpty()) {
      if (renameIfEmpty(emptied.pop(), plain)) {
        return Optional.of(plain);
      }
    }
    Tombstone staging = new Tombstone(plan.sequence(), name, true);
    return renameIfEmpty(store.staging(), staging) ? Optional.of(staging) : Optional.empty();
  }

  private boolean renameIfEmpty(Folder spare, Tombstone tombstone) throws IOException {
    return spare.list().isEmpty()
        && IoTask.attempt(
            () -> store.root().fileSystem().rename(spare.path(), tombstone.path(store)));
  }

  private boolean hasLease(FolderName name) throws IOException {
    store.volume().refresh(store.staging().path());
    return store.staging().list().stream()
        .map(Volume.FileEntry::name)
        .anyMatch(entry -> Lease.subjectOf(entry).equals(Optional.of(name.toString())));
  }
}
