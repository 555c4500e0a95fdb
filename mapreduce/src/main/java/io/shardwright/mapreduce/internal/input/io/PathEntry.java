package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.apache.hadoop.util.functional.RemoteIterators;

/**
 * A file or folder of the input. Links and mount points are followed.
 *
 * @param path its name, as it follows from the paths that the user gave
 * @param target where it lies
 */
public record PathEntry(Path path, ResolvedPath target, ListedStatus status) {
  /** Looks up a path, or throws a FileNotFoundException. */
  public static PathEntry of(Path path, Configuration conf) throws IOException {
    ResolvedPath target = RawFile.locate(path, conf);
    FileStatus status;
    try {
      status = target.fileSystem().getFileStatus(target.path());
    } catch (FileNotFoundException e) {
      if (mountedIn(path, conf).isEmpty()) {
        throw e;
      }
      return new PathEntry(path, target, ListedStatus.VIEW_FOLDER);
    }
    // HDFS answers with the path that its links lead to.
    Path found = status.getPath();
    return new PathEntry(
        path,
        Locations.sameFileSystem(found, target.path())
            ? new ResolvedPath(target.fileSystem(), found)
            : RawFile.locate(found, conf),
        ListedStatus.of(status));
  }

  public boolean isFolder() {
    return status.folder();
  }

  /**
   * Returns a text that is the same for all links and mounts that lead to the same content. A link
   * to a local file is a file of its own, as its name may be a document's id.
   */
  public String identity(Configuration conf) throws IOException {
    if (isFolder() && !mountedIn(path, conf).isEmpty()) {
      return "view of " + path; // Under another name, the folder lacks these mounts.
    }
    if (isPlainHdfs()) {
      // That name has the NameNode's address and port, however the path spells them.
      return target.fileSystem().getCanonicalServiceName() + target.path().toUri().getPath();
    }
    return isLocal() && isFolder() ? localFile().getCanonicalPath() : target.path().toString();
  }

  /** Returns the file as it is now. */
  public InputFile pin(String relativePath) throws IOException {
    if (isLocal() && status.length() == 0 && localFile().exists() && !localFile().isFile()) {
      throw new InputException(
          "The input "
              + Locations.describe(path)
              + " is a pipe or a device. Save it to a file first.");
    }
    FileVersions.Pinned pinned = FileVersions.pin(path, target, status);
    return new InputFile(path, relativePath, pinned.length(), pinned.version());
  }

  /** Returns those of a folder's entries whose names are wanted, in the order of their names. */
  public List<PathEntry> children(Predicate<Path> wanted, Configuration conf) throws IOException {
    Set<String> mounted = new TreeSet<>(mountedIn(path, conf));
    SortedMap<String, PathEntry> children = new TreeMap<>();
    try {
      RemoteIterator<? extends FileStatus> listing = list(wanted);
      while (listing.hasNext()) {
        FileStatus found = listing.next();
        String name = found.getPath().getName();
        Path child = Locations.child(path, name);
        if (!mounted.contains(name) && wanted.test(child)) {
          children.put(name, entry(child, found, conf));
        }
      }
    } catch (FileNotFoundException e) {
      if (mounted.isEmpty()) {
        throw FileVersions.vanished(path);
      }
    }
    for (String name : mounted) {
      Path child = Locations.child(path, name);
      if (wanted.test(child)) {
        children.put(name, follow(child, conf));
      }
    }
    return List.copyOf(children.values());
  }

  private PathEntry entry(Path child, FileStatus found, Configuration conf) throws IOException {
    if (!isLocal() && found.isSymlink()) {
      return follow(child, conf);
    }
    Path place = found.getPath().equals(child) ? child : found.getPath(); // Keep one of two equals.
    return new PathEntry(
        child, new ResolvedPath(target.fileSystem(), place), ListedStatus.of(found));
  }

  private RemoteIterator<? extends FileStatus> list(Predicate<Path> wanted) throws IOException {
    if (isPlainHdfs()) {
      // Only a listing with block locations tells which files are open.
      return target.fileSystem().listLocatedStatus(target.path());
    }
    FileStatus[] children = target.fileSystem().listStatus(target.path());
    if (isLocal()) {
      checkNoneDropped(children.length, wanted);
    }
    return RemoteIterators.remoteIteratorFromArray(children);
  }

  private static PathEntry follow(Path link, Configuration conf) throws IOException {
    try {
      return of(link, conf);
    } catch (IOException e) {
      throw new InputException(
          "Cannot follow the link or mount point %s: %s. Repair it, or name the other inputs with -i."
              .formatted(link, BadRecordException.describe(e)),
          e);
    }
  }

  /** Returns the names in a folder that are mount points, or lead to some. */
  private static List<String> mountedIn(Path folder, Configuration conf) throws IOException {
    String prefix = folder.toUri().getPath().replaceFirst("/?$", "/");
    return mountPoints(folder.getFileSystem(conf)).stream()
        .filter(mount -> mount.startsWith(prefix) && mount.length() > prefix.length())
        .map(mount -> mount.substring(prefix.length()).split("/", 2)[0])
        .toList();
  }

  private static List<String> mountPoints(FileSystem fileSystem) {
    ViewFileSystem.MountPoint[] mounts =
        fileSystem instanceof ViewFileSystem view
            ? view.getMountPoints()
            : fileSystem instanceof ViewDistributedFileSystem view ? view.getMountPoints() : null;
    return mounts == null
        ? List.of()
        : Stream.of(mounts).map(mount -> mount.getMountedOnPath().toUri().getPath()).toList();
  }

  /** Hadoop leaves out, without a word, the local entries that Java cannot open by name. */
  private void checkNoneDropped(int listed, Predicate<Path> wanted) throws InputException {
    String[] names = localFile().list();
    if (names == null || names.length == listed) {
      return;
    }
    for (String name : names) {
      if (!name.startsWith(".")
          && !name.startsWith("_")
          && !new File(localFile(), name).exists()
          && wanted.test(Locations.child(path, name))) {
        throw new InputException(
            ("Cannot open '%s' in %s: it is a broken link, or its name is not in this locale's"
                    + " encoding. Remove it, or set LC_ALL=C.UTF-8.")
                .formatted(name, Locations.describe(path)));
      }
    }
  }

  private boolean isPlainHdfs() {
    return target.fileSystem() instanceof DistributedFileSystem
        && mountPoints(target.fileSystem()).isEmpty();
  }

  private boolean isLocal() {
    return Locations.isLocal(target.path());
  }

  private File localFile() {
    return new File(target.path().toUri().getPath());
  }
}
