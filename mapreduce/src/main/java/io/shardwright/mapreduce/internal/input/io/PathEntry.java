package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsLocatedFileStatus;

/**
 * A file or folder of the input. Links and mount points are followed.
 *
 * @param path its name, as it follows from the paths that the user gave
 * @param target where it lies
 */
public record PathEntry(Path path, ResolvedPath target, FileStatus status) {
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
      return new PathEntry(path, target, new FileStatus(0, true, 0, 0, 0, target.path()));
    }
    // HDFS answers with the path that its links lead to.
    Path found = status.getPath();
    return new PathEntry(
        path,
        Locations.sameFileSystem(found, target.path())
            ? new ResolvedPath(target.fileSystem(), found)
            : RawFile.locate(found, conf),
        status);
  }

  public boolean isFolder() {
    return status.isDirectory();
  }

  /** Returns a text that is the same for all links and mounts that lead to the same content. */
  public String identity(Configuration conf) throws IOException {
    if (isFolder() && !mountedIn(path, conf).isEmpty()) {
      return "view of " + path; // Under another name, the folder lacks these mounts.
    }
    return isLocal() ? localFile().getCanonicalPath() : target.path().toString();
  }

  /** Returns the file as it is now. */
  public InputFile pin(String relativePath) throws IOException {
    if (isLocal() && status.getLen() == 0 && localFile().exists() && !localFile().isFile()) {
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
    List<String> mounted = mountedIn(path, conf);
    SortedMap<String, FileStatus> listed = new TreeMap<>();
    try {
      list().forEach(child -> listed.put(child.getPath().getName(), child));
    } catch (FileNotFoundException e) {
      if (mounted.isEmpty()) {
        throw FileVersions.vanished(path);
      }
    }
    mounted.forEach(name -> listed.put(name, status));
    List<PathEntry> children = new ArrayList<>();
    for (Map.Entry<String, FileStatus> entry : listed.entrySet()) {
      Path child = Locations.child(path, entry.getKey());
      FileStatus found = entry.getValue();
      if (wanted.test(child)) {
        children.add(
            mounted.contains(entry.getKey()) || (!isLocal() && found.isSymlink())
                ? follow(child, conf)
                : new PathEntry(
                    child, new ResolvedPath(target.fileSystem(), found.getPath()), found));
      }
    }
    return children;
  }

  private List<FileStatus> list() throws IOException {
    FileSystem fileSystem = target.fileSystem();
    if (fileSystem instanceof DistributedFileSystem && mountPoints(fileSystem).isEmpty()) {
      // Only a listing with block locations tells which files are open.
      List<FileStatus> children = new ArrayList<>();
      RemoteIterator<LocatedFileStatus> all = fileSystem.listLocatedStatus(target.path());
      while (all.hasNext()) {
        children.add(withoutBlocks(all.next()));
      }
      return children;
    }
    FileStatus[] children = fileSystem.listStatus(target.path());
    if (isLocal()) {
      checkNoneDropped(children.length);
    }
    return List.of(children);
  }

  /** The locations of all blocks of a huge input would fill the client's heap. */
  private FileStatus withoutBlocks(LocatedFileStatus status) {
    if (status instanceof HdfsLocatedFileStatus hdfs && hdfs.getLocatedBlocks() != null) {
      hdfs.getLocatedBlocks().getLocatedBlocks().clear();
      // This makes its second list of locations anew, from the first.
      return hdfs.makeQualifiedLocated(target.fileSystem().getUri(), hdfs.getPath().getParent());
    }
    return status;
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
  private void checkNoneDropped(int listed) throws InputException {
    String[] names = localFile().list();
    if (names == null || names.length == listed) {
      return;
    }
    for (String name : names) {
      if (!name.startsWith(".") && !name.startsWith("_") && !new File(localFile(), name).exists()) {
        throw new InputException(
            ("Cannot open '%s' in %s: it is a broken link, or its name is not in this locale's"
                    + " encoding. Remove it, or set LC_ALL=C.UTF-8.")
                .formatted(name, Locations.describe(path)));
      }
    }
  }

  private boolean isLocal() {
    return Locations.isLocal(target.path());
  }

  private File localFile() {
    return new File(target.path().toUri().getPath());
  }
}
