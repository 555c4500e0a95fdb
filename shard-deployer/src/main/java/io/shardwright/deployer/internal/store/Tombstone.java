package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.LogEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A name in {@code STORE/NAME} that marks a version folder as removed when there is no room for a
 * log entry. It is void if a later entry has made the folder current all the same.
 *
 * <p>A writer looks for tombstones after it has staged its entry, and a prune looks for leases
 * after it has placed a tombstone. So at least one of them sees the other, and stops.
 *
 * @param sequence the newest entry when the prune decided
 * @param wasStaging whether it is {@code staging/} under another name, as no new name could be made
 */
public record Tombstone(long sequence, FolderName folder, boolean wasStaging) {
  private static final Pattern NAME =
      Pattern.compile("removing-([1-9][0-9]{0,9})\\.([^.]+)(\\.staging)?");

  /** Returns all of a store's tombstones, void ones too. */
  public static List<Tombstone> list(Store store) throws IOException {
    if (!store.root().isOnFileSystem()) {
      return List.of(); // An object store is never full.
    }
    store.volume().refresh(store.root().path());
    List<Tombstone> all = new ArrayList<>();
    for (Volume.FileEntry entry : store.root().list()) {
      Matcher parts = NAME.matcher(entry.name());
      if (parts.matches()) {
        long sequence = Long.parseLong(parts.group(1));
        FolderName.parse(parts.group(2))
            .ifPresent(name -> all.add(new Tombstone(sequence, name, parts.group(3) != null)));
      }
    }
    return all;
  }

  /** Returns the folders that tombstones mark as removed, as of one commit. */
  public static Set<FolderName> folders(Store store, @Nullable LogEntry head) throws IOException {
    Set<FolderName> folders = new HashSet<>();
    for (Tombstone tombstone : list(store)) {
      if (head == null || !tombstone.isVoid(store, head)) {
        folders.add(tombstone.folder);
      }
    }
    return folders;
  }

  /** Removes the tombstones that are void, or whose folders the log has removed by now. */
  public static void removeObsolete(Store store) throws IOException {
    for (Tombstone tombstone : list(store)) {
      LogEntry head = store.head();
      if (tombstone.isVoid(store, head)
          || !store.log().removedAmong(List.of(tombstone.folder), head).isEmpty()) {
        tombstone.remove(store);
      }
    }
  }

  /** Returns where it lies. */
  public Path path(Store store) {
    return store
        .root()
        .child("removing-" + sequence + "." + folder + (wasStaging ? ".staging" : ""));
  }

  /** Returns whether an entry up to {@code head} has made its folder current again. */
  public boolean isVoid(Store store, LogEntry head) throws IOException {
    for (long later = sequence + 1; later <= head.sequence(); later++) {
      if (store.log().read(later).current().folder().equals(folder)) {
        return true;
      }
    }
    return false;
  }

  /** The first {@code staging/} goes back, since a new one may have another owner or mode. */
  private void remove(Store store) throws IOException {
    if (!wasStaging) {
      store.root().fileSystem().deleteIfEmpty(path(store));
    } else if (store.staging().deleteIfEmpty()) {
      store.root().fileSystem().rename(path(store), store.staging().path());
    }
  }
}
