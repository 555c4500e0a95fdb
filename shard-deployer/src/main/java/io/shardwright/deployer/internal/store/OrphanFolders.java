package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.LogEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The folders under {@code versions/} that are no version as of one commit. */
public final class OrphanFolders {
  private final Store store;
  private final @Nullable LogEntry head;
  private final List<FolderName> all = new ArrayList<>();

  /** Lists them. What no deploy has named is somebody else's, and is left out. */
  public OrphanFolders(Store store, @Nullable LogEntry head) throws IOException {
    this.store = store;
    this.head = head;
    for (Volume.FileEntry entry : store.versions().list()) {
      FolderName.parse(entry.name())
          .filter(name -> head == null || head.versionIn(name).isEmpty())
          .ifPresent(all::add);
    }
    all.sort(Comparator.comparingLong(FolderName::baseSequence).reversed());
  }

  public List<FolderName> all() {
    return all;
  }

  /** Returns an earlier upload of the same files. */
  public Optional<FolderName> resumable(FolderName fresh) throws IOException {
    return newestNotRemoved(name -> !name.isMoved() && name.key().equals(fresh.key()));
  }

  /** Returns a build that was renamed into the store and never committed. */
  public Optional<Folder> movedFrom(Folder source) throws IOException {
    return newestNotRemoved(name -> name.wasMovedFrom(source)).map(store::folderOf);
  }

  private Optional<FolderName> newestNotRemoved(Predicate<FolderName> wanted) throws IOException {
    List<FolderName> candidates = new ArrayList<>(all.stream().filter(wanted).toList());
    if (head != null) {
      candidates.removeAll(store.log().removedAmong(candidates, head));
      candidates.removeAll(Tombstone.folders(store, head));
    }
    return candidates.stream().findFirst();
  }
}
