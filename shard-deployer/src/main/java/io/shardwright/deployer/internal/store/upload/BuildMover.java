package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.FileAttributes;
import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.FolderSettings;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Permissions;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Takes a build from its place without ever losing it: at each moment it is whole in its folder, or
 * whole in the store under a name that says where it came from.
 */
final class BuildMover {
  private final Store store;
  private final Build build;
  private final DeployListener listener;
  private final Configuration configuration;

  /** What the renamed files and folders had before {@link #applyStoreAttributes} changed them. */
  private final Map<Path, FileAttributes> original = new LinkedHashMap<>();

  /** A move failed, and the build may be in the store. */
  static final class IncompleteMoveException extends IOException {
    private static final long serialVersionUID = 1;

    private IncompleteMoveException(String message, IOException cause) {
      super(message, cause);
    }
  }

  /** Fails if taking the build away would harm a store. Its folder must be a real path. */
  BuildMover(Store store, Build build, DeployListener listener) throws IOException {
    this.store = store;
    this.build = build;
    this.listener = listener;
    configuration = store.configuration();
    if (Store.isInVersion(build.folder().path())) {
      throw new IOException(
          build.folder() + " belongs to a store, so it cannot be moved. Deploy it without --move.");
    }
  }

  /**
   * Returns whether a rename would take nothing but the build, and could give the version that an
   * upload would make.
   */
  boolean canRename(FileAccess access) throws IOException {
    Folder source = build.folder();
    if (!source.isOnFileSystem() || !store.root().isOnFileSystem()) {
      return false;
    }
    // An upload makes its folders in the one, and its files in the other.
    Path versions = fileSystem().realPath(store.nearestFolder(store.versions().path()));
    Path staging = fileSystem().realPath(store.nearestFolder(store.staging().path()));
    if (!source.path().toUri().getScheme().equals(versions.toUri().getScheme())
        || !source.has(ShardSet.SUCCESS_FILE)) {
      return false;
    }
    BuildFiles files = BuildFiles.in(source);
    FileAttributes wanted = FileAttributes.of(versions, configuration);
    FileAttributes staged = FileAttributes.of(staging, configuration);
    if (!files.foreign().isEmpty()
        || !wanted.grantsSameAs(staged)
        || !wanted.storage().equals(staged.storage())
        || !wanted.storage().equals(FileAttributes.of(source.path(), configuration).storage())) {
      return false;
    }
    String user = Permissions.user(versions);
    for (Volume.FileEntry entry : files.ownEntries()) {
      FileAttributes found = FileAttributes.of(entry.path(), configuration);
      // An incremental build shares files with its base, whose group and permissions must stay.
      if (entry.link()
          || (found.links() > 1 && !access.equals(FileAccess.UNSET))
          || !found.owner().equals(user)
          || !found.storage().equals(wanted.storage())) {
        return false;
      }
    }
    return FileAttributes.of(source.path(), configuration).owner().equals(user)
        && !FolderSettings.areOwn(source.path(), configuration)
        && !FileAttributes.hasLocalAcl(source.path(), true, configuration)
        && !FileAttributes.hasLocalAcl(versions, false, configuration)
        && !FileAttributes.hasLocalAcl(staging, false, configuration);
  }

  /** Renames the build. Returns false if the file system declines. */
  boolean renameTo(Folder target) throws IOException {
    try {
      fileSystem().rename(build.folder().path(), target.path());
      return true;
    } catch (IOException declined) {
      try {
        return target.exists();
      } catch (IOException e) {
        throw incomplete(declined, target);
      }
    }
  }

  /**
   * Makes a renamed build what an upload would have made. A new file and a new folder show what
   * that is. It fails if the folder has changed since {@link #canRename}.
   */
  void applyStoreAttributes(Folder target, Lease lease, DeploySettings settings)
      throws IOException {
    BuildFiles files = BuildFiles.in(target);
    if (!build.isIn(target) || !files.foreign().isEmpty()) {
      throw new IOException(build.folder() + " changed while it was being moved.");
    }
    Build moved = Build.at(target);
    moved.verifyLengths();
    Path sample = lease.newTemporaryFile();
    fileSystem().writeMarker(sample);
    FileAttributes ofFile = FileAttributes.of(sample, configuration);
    Path sampleFolder = lease.newTemporaryFile();
    fileSystem().makeFolder(sampleFolder);
    FileAttributes ofFolder = FileAttributes.of(sampleFolder, configuration);
    change(target.path(), ofFolder);
    settings.access().applyToFolder(target);
    for (Volume.FileEntry entry : files.ownEntries()) {
      change(entry.path(), entry.folder() ? ofFolder : ofFile);
      if (entry.folder()) {
        settings.access().applyToFolder(new Folder(target.volume(), entry.path()));
      } else {
        settings.access().applyToFile(target.volume(), entry.path());
      }
    }
    if (settings.replication() > 0) {
      for (Build.FileRef ref : moved.shardFiles()) {
        fileSystem().setReplication(ref.in(target), settings.replication());
      }
    }
  }

  /** Puts back a build that no commit names, as it was, and returns whether it is back. */
  boolean undo(Folder target) {
    original.forEach((path, before) -> IoTask.attempt(() -> before.applyTo(path, configuration)));
    return IoTask.attempt(() -> fileSystem().rename(target.path(), build.folder().path()));
  }

  /** Returns a failure that tells where the build is. */
  IOException incomplete(IOException cause, Folder target) {
    return new IncompleteMoveException(
        IoErrors.reason(cause)
            + ". If the build is not in "
            + build.folder()
            + ", it is safe in "
            + target
            + ", and the same deploy finishes from there.",
        cause);
  }

  /** Deletes a build that was copied and committed. Others' files and a folder's settings stay. */
  void deleteCopied() {
    Folder source = build.folder();
    try {
      boolean keepFolder =
          source.isOnFileSystem() && FolderSettings.areOwn(source.path(), configuration);
      BuildFiles files = BuildFiles.in(source);
      if (!build.isIn(source)) {
        listener.note("Another build has taken the place of " + source + ", and stays there.");
        return;
      }
      files.deleteContent(true);
      List<Path> foreign = files.foreign();
      if (!foreign.isEmpty()) {
        foreign.forEach(
            path -> listener.note("Kept " + Locations.describe(path) + ": it is not the build's."));
      } else if (keepFolder) {
        listener.note("Kept the empty folder " + source + ": it has settings of its own.");
      } else {
        source.deleteIfEmpty();
      }
    } catch (IOException e) {
      listener.note(
          "Could not remove " + source + " after the deploy: " + IoErrors.reason(e) + ".");
    }
  }

  private FileSystemVolume fileSystem() {
    return store.root().fileSystem();
  }

  private void change(Path path, FileAttributes wanted) throws IOException {
    original.put(path, FileAttributes.of(path, configuration));
    wanted.applyTo(path, configuration);
  }
}
