package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.web.WebHdfsFileSystem;
import org.jspecify.annotations.Nullable;

/** A file or folder that a path leads to, or the place where one would be created. */
final class Inode {
  /** Its path, free of links and mounts. */
  final Path path;

  /** Its client; null on the local disk. */
  final @Nullable FileSystem fileSystem;

  /** HDFS's file id or the local file key; null if it has none, or was not looked at. */
  final @Nullable Object id;

  /** Whether it is known to be a folder. */
  final boolean folder;

  final @Nullable Inode parent;

  /**
   * Other folders that it lies in: those of the links that led here, or of a bind mount's source.
   */
  final List<Inode> otherParents;

  Inode(
      Path path,
      @Nullable FileSystem fileSystem,
      @Nullable Object id,
      boolean folder,
      @Nullable Inode parent,
      List<Inode> otherParents) {
    this.path = path;
    this.fileSystem = fileSystem;
    this.id = id;
    this.folder = folder;
    this.parent = parent;
    this.otherParents = otherParents;
  }

  static boolean hasFileIds(FileSystem fileSystem) {
    return (fileSystem instanceof DistributedFileSystem && !MountTable.isView(fileSystem))
        || fileSystem instanceof WebHdfsFileSystem;
  }

  /** Returns the same file, as reached from one more folder. */
  Inode alsoIn(Inode other) {
    List<Inode> others = new ArrayList<>(otherParents);
    others.add(other);
    return new Inode(path, fileSystem, id, folder, parent, others);
  }

  /** Returns whether the two are one, or nothing tells them apart. */
  boolean isSame(Inode other) throws IOException {
    if (isOnView() || other.isOnView()) {
      return isOnView() && other.isOnView() && path.equals(other.path);
    }
    if (!hasIds() || !other.hasIds()) {
      return path.toUri().getPath().equals(other.path.toUri().getPath())
          && (hasAuthorityOf(other) || hasEntriesOf(other));
    }
    if ((fileSystem == null) != (other.fileSystem == null)) {
      return false;
    }
    if (path.equals(other.path)
        || (id != null && id.equals(other.id) && (fileSystem == null || hasTimeOf(other)))) {
      return true;
    }
    return parent != null
        && other.parent != null
        && path.getName().equals(other.path.getName())
        && parent.isSame(other.parent);
  }

  /** No mount covers it, so it holds no data. */
  private boolean isOnView() {
    return fileSystem != null && MountTable.isView(fileSystem);
  }

  private boolean hasIds() {
    return fileSystem == null || hasFileIds(fileSystem);
  }

  /**
   * Every cluster counts its ids from the same number, so the time must agree too. A busy folder's
   * time moves on, which is why the other's is read between two readings of this one's.
   */
  private boolean hasTimeOf(Inode other) throws IOException {
    long before = modificationTime();
    long time = other.modificationTime();
    long after = modificationTime();
    return time >= Math.min(before, after) && time <= Math.max(before, after);
  }

  private long modificationTime() throws IOException {
    FileSystem client = Objects.requireNonNull(fileSystem);
    Observers.catchUp(client);
    return client.getFileStatus(path).getModificationTime();
  }

  /** The scheme does not count, since one bucket can be reached through several connectors. */
  private boolean hasAuthorityOf(Inode other) {
    String authority = path.toUri().getAuthority();
    return authority == null
        ? path.equals(other.path)
        : authority.equalsIgnoreCase(other.path.toUri().getAuthority());
  }

  /**
   * Compares the nearest listings that show anything. One that changes meanwhile proves nothing.
   */
  private boolean hasEntriesOf(Inode other) throws IOException {
    List<String> entries = entries();
    if (!entries.equals(other.entries())) {
      return !entries.equals(entries());
    }
    return !entries.isEmpty()
        || parent == null
        || other.parent == null
        || parent.hasEntriesOf(other.parent);
  }

  private List<String> entries() throws IOException {
    try (Volume volume =
        fileSystem == null
            ? new LocalVolume()
            : new HadoopVolume(fileSystem, fileSystem.getConf())) {
      return volume.list(path).stream()
          .filter(entry -> !entry.name().endsWith(".crc") && !entry.link())
          .map(Inode::describe)
          .toList();
    }
  }

  /** Object stores make up the times of folders, and some clients round those of files. */
  private static String describe(Volume.FileEntry entry) {
    return entry.folder()
        ? entry.name()
        : String.format(
            Locale.ROOT,
            "%s/%d/%d",
            entry.name(),
            entry.length(),
            entry.modified().getEpochSecond());
  }
}
