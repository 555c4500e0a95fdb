package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether paths lie in a folder, however the two are spelt: with another name or port for the
 * host, a name service, {@code webhdfs}, a ViewFS mount, {@code /.reserved}, a symbolic link or a
 * bind mount. It compares file ids and times, and changes nothing.
 *
 * <p>It remembers what it has seen, so it serves one round of checks. Thread-safe.
 */
public final class FolderIdentity {
  private final Path folder;
  private final MountTable.TableCache tables;
  private final Map<Inode, Boolean> answers = new HashMap<>();

  /** The folder, and all that is mounted below it. */
  private List<Inode> tops = List.of();

  private @Nullable InodeLookup lookup;

  private FolderIdentity(Path folder, Configuration configuration) {
    this.folder = folder;
    tables = new MountTable.TableCache(configuration);
  }

  /** Returns the identity of the folder at a qualified path. It need not exist. */
  public static FolderIdentity of(Path folder, Configuration configuration) {
    return new FolderIdentity(folder, configuration);
  }

  /**
   * Returns whether a qualified path is the folder or lies below it, and true where nothing tells
   * the two apart. The path need not exist. One that leads through a link in the folder counts as
   * inside. The files of one folder cost a few calls in all.
   *
   * @throws IOException if a file system gives no answer, and the names do not match either
   */
  public synchronized boolean contains(Path path) throws IOException {
    if (Locations.sameFileSystem(path, folder) && Locations.startsWith(path, folder)) {
      return true;
    }
    try {
      InodeLookup inodes = lookup();
      if (isInside(inodes.find(path))) {
        return true;
      }
      // A folder of a mount table is nothing but its mounts.
      List<Path> mountPoints = mountPointsBelow(path);
      for (Path mountPoint : mountPoints) {
        if (!isInside(inodes.find(mountPoint))) {
          return false;
        }
      }
      return !mountPoints.isEmpty() && Locations.startsWith(path, folder);
    } catch (IOException e) {
      if (Locations.startsWith(path, folder)) { // Such as the address of a standby NameNode.
        return true;
      }
      throw e;
    }
  }

  private InodeLookup lookup() throws IOException {
    if (lookup == null) {
      InodeLookup inodes = new InodeLookup(tables, BindMounts.read());
      List<Inode> found = new ArrayList<>(List.of(inodes.find(folder)));
      for (Path mountPoint : mountPointsBelow(folder)) {
        found.add(inodes.find(mountPoint));
      }
      for (Inode top : List.copyOf(found)) {
        found.addAll(inodes.findMountedBelow(top));
      }
      tops = found;
      lookup = inodes;
    }
    return lookup;
  }

  private List<Path> mountPointsBelow(Path path) throws IOException {
    return Locations.isLocal(path) ? List.of() : tables.of(path).mountPointsBelow(path);
  }

  private boolean isInside(Inode inode) throws IOException {
    boolean inside = inode.parent != null && isFolderInside(inode.parent);
    for (Inode parent : inode.otherParents) {
      inside = inside || isFolderInside(parent);
    }
    for (Inode top : tops) {
      inside = inside || top.isSame(inode);
    }
    return inside;
  }

  private boolean isFolderInside(Inode parent) throws IOException {
    Boolean inside = answers.get(parent);
    if (inside == null) {
      inside = isInside(parent);
      answers.put(parent, inside);
    }
    return inside;
  }
}
