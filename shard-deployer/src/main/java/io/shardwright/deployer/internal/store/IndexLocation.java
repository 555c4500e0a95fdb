package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.time.Clock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the index is that a user names.
 *
 * @param folder holds the manifest and the shards
 * @param version what the store says of it; null for a build's own folder
 */
public record IndexLocation(Folder folder, @Nullable VersionRecord version) {
  /** Takes a build's folder as it is, and {@code STORE/NAME} as its current version. */
  public static IndexLocation resolve(Folder named) throws IOException {
    if (named.volume().find(named.path()).filter(entry -> !entry.folder()).isPresent()) {
      throw new IOException(named + " is a file. An index is a build's folder or STORE/NAME.");
    }
    if (named.has(Manifest.FILE_NAME)) {
      return new IndexLocation(named, null);
    }
    if (isStoreEntry(named)) {
      Store store = new Store(named, Clock.systemUTC());
      VersionRecord current = store.head().current();
      return new IndexLocation(Build.of(store, current).folder(), current);
    }
    throw new IOException(explainMissingIndex(named));
  }

  /** Returns whether a folder is a {@code STORE/NAME} to which something has been deployed. */
  public static boolean isDeployedName(Folder folder) throws IOException {
    return isStoreEntry(folder)
        && IoTask.attempt(() -> new Store(folder, Clock.systemUTC()).head());
  }

  private static boolean isStoreEntry(Folder folder) throws IOException {
    return folder.has(Store.LOG) && folder.has(Store.VERSIONS);
  }

  private static String explainMissingIndex(Folder named) throws IOException {
    if (!named.exists()) {
      return named + " does not exist. Name a build's folder or STORE/NAME.";
    }
    Folder parent =
        new Folder(
            named.volume(), Objects.requireNonNullElse(named.path().getParent(), named.path()));
    if (parent.has(Manifest.FILE_NAME)) {
      return named + " is a part of an index. Name the whole: " + parent + ".";
    }
    for (String name : named.folderNames().stream().limit(20).toList()) {
      if (IoTask.attempt(() -> new Store(named.resolve(name), Clock.systemUTC()).head())) {
        return named + " is a store. Name an index in it, such as " + named.resolve(name) + ".";
      }
    }
    return Locations.describe(named.child(Manifest.FILE_NAME))
        + " is missing, so the folder is no index, or its build did not finish.";
  }
}
