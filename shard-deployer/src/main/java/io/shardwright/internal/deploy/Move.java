package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.fs.Volume;
import io.shardwright.internal.shard.ShardInfo;
import io.shardwright.internal.shard.ShardSet;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Takes a build from its place without ever losing it: at each moment it is whole in its folder, or
 * whole in the store under a name that says where it came from.
 */
final class Move {
  private final Store store;
  private final Build build;
  private final DeployListener listener;

  /** A move failed, and the build may be in the store. */
  static final class StrandedException extends IOException {
    private static final long serialVersionUID = 1;

    private StrandedException(String message, IOException cause) {
      super(message, cause);
    }
  }

  /** Fails if taking the build away would harm a store. Its folder must be a real path. */
  Move(Store store, Build build, DeployListener listener) throws IOException {
    this.store = store;
    this.build = build;
    this.listener = listener;
    if (Store.isInVersion(build.folder().path())) {
      throw new IOException(
          build.folder() + " belongs to a store, so it cannot be moved. Deploy it without --move.");
    }
  }

  /** Returns whether a rename would give a version that is self-contained and has no stray file. */
  boolean canRename(Access access) throws IOException {
    Folder source = build.folder();
    if (!Locations.sameFileSystem(source.path(), store.volume().realPath(store.root().path()))
        || !source.has(ShardSet.SUCCESS_FILE)) {
      return false;
    }
    Set<Path> known = new HashSet<>();
    build.parts().forEach(part -> known.add(part.in(source)));
    List<Volume.Entry> inShards = new ArrayList<>();
    for (ShardInfo shard : build.manifest().folders()) {
      inShards.addAll(source.resolve(shard.name()).list());
    }
    return Stream.concat(source.list().stream(), inShards.stream()).noneMatch(Volume.Entry::link)
        && (access.equals(Access.UNSET) || !sharesFiles(inShards))
        && inShards.stream()
            .allMatch(
                entry -> known.contains(entry.path()) || ShardSet.isHadoopChecksum(entry.name()));
  }

  /** An incremental build shares files with its base, whose group and permissions must stay. */
  private static boolean sharesFiles(List<Volume.Entry> entries) throws IOException {
    for (Volume.Entry entry : entries) {
      if (Locations.isLocal(entry.path())
          && (int) Files.getAttribute(Locations.toLocal(entry.path()), "unix:nlink") > 1) {
        return true;
      }
    }
    return false;
  }

  /** Renames the build. Returns false if the file system declines, as it does between two disks. */
  boolean renameTo(Folder target) throws IOException {
    try {
      store.volume().rename(build.folder().path(), target.path());
      return true;
    } catch (IOException declined) {
      try {
        return target.exists();
      } catch (IOException e) {
        throw stranded(declined, target);
      }
    }
  }

  /** Makes a renamed build what an upload would have made. */
  void adopt(Folder target, DeploySettings settings) throws IOException {
    if (!build.isIn(target)) {
      throw new ReplacedBuildException(build.folder(), null);
    }
    Build moved = Build.at(target);
    moved.verifyLengths();
    settings.access().applyTo(moved);
    if (settings.replication() > 0) {
      for (Build.Part part : moved.shardParts()) {
        store.volume().setReplication(part.in(target), settings.replication());
      }
    }
  }

  /** Puts back a build that no commit names, and returns whether that worked. */
  boolean takeBack(Folder target) {
    return Task.attempt(() -> store.volume().rename(target.path(), build.folder().path()));
  }

  /** Returns a failure that tells where the build is. */
  IOException stranded(IOException cause, Folder target) {
    return new StrandedException(
        Failures.reason(cause)
            + ". If the build is not in "
            + build.folder()
            + ", it is safe in "
            + target
            + ", and the same deploy finishes from there.",
        cause);
  }

  /** Deletes a build that was copied and committed. Files that were not copied stay. */
  void deleteCopied() {
    Folder source = build.folder();
    try {
      if (!build.isIn(source)) {
        listener.note("Another build has taken the place of " + source + ", and stays there.");
        return;
      }
      // The top files go first, _SUCCESS before all, so that no half of a build looks whole.
      List<Build.Part> parts = build.parts();
      Collections.reverse(parts);
      Set<String> links = new HashSet<>();
      source.list().stream().filter(Volume.Entry::link).forEach(entry -> links.add(entry.name()));
      for (Build.Part part : parts) {
        if (!links.contains(part.shard())) {
          Path file = part.in(source);
          source.volume().delete(file);
          source.volume().delete(Locations.child(file.getParent(), "." + file.getName() + ".crc"));
        }
      }
      for (ShardInfo shard : build.manifest().folders()) {
        source.volume().deleteIfEmpty(source.child(shard.name()));
      }
      if (!source.volume().deleteIfEmpty(source.path())) {
        listener.note(source + " still holds what is no part of the index, such as rejects.");
      }
    } catch (IOException e) {
      listener.note(
          "Could not remove " + source + " after the deploy: " + Failures.reason(e) + ".");
    }
  }
}
