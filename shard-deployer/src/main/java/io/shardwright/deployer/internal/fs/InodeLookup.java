package io.shardwright.deployer.internal.fs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** Follows paths name by name, as a file system does, and remembers the folders on the way. */
final class InodeLookup {
  private static final int MOST_LINKS = 40;

  /** After this many of a folder's entries, one listing is cheaper than asking for each. */
  private static final int LOOKUPS_BEFORE_LISTING = 16;

  private static final String BY_ID = "/.reserved/.inodes/";
  private static final Pattern RESERVED =
      Pattern.compile("/\\.reserved/(?:raw|\\.inodes/([0-9]{1,18}))(/.*)?", Pattern.DOTALL);

  /** What is known of the entries of one folder. */
  private static final class Entries {
    final Map<String, Inode> folders = new HashMap<>();
    int lookups;
    @Nullable Set<String> foldersAndLinks;
  }

  private final MountTable.TableCache tables;
  private final BindMounts bindMounts;
  private final Map<FileSystem, Inode> roots = new HashMap<>();
  private final Map<Path, Inode> byId = new HashMap<>();
  private final Map<Inode, Entries> entries = new HashMap<>();
  private final Set<Path> openMountPoints = new HashSet<>();
  private @Nullable Inode localRoot;
  private int openLinks;

  InodeLookup(MountTable.TableCache tables, BindMounts bindMounts) {
    this.tables = tables;
    this.bindMounts = bindMounts;
  }

  /** Looks up a qualified path. */
  Inode find(Path path) throws IOException {
    if (Locations.isLocal(path)) {
      return findLocal(path.toUri().getPath());
    }
    ResolvedPath target = tables.of(path).resolve(path);
    String names = target.path().toUri().getPath();
    return Locations.isLocal(target.path()) ? findLocal(names) : find(target.fileSystem(), names);
  }

  /** Returns what is mounted below a folder of the local disk, as far as this user may see it. */
  List<Inode> findMountedBelow(Inode folder) throws IOException {
    List<Inode> mounted = new ArrayList<>();
    if (folder.fileSystem == null) {
      for (java.nio.file.Path point : bindMounts.pointsBelow(Locations.toLocal(folder.path))) {
        if (Files.exists(point)) {
          mounted.add(findLocal(point.toString()));
        }
      }
    }
    return mounted;
  }

  private Inode findLocal(String names) throws IOException {
    if (localRoot == null) {
      Path path = new Path("file", null, "/");
      localRoot = new Inode(path, null, attributes(path).fileKey(), true, null, List.of());
    }
    return walk(localRoot, names);
  }

  private Inode find(FileSystem client, String names) throws IOException {
    Matcher reserved = RESERVED.matcher(names);
    if (!Inode.hasFileIds(client) || !reserved.matches()) {
      return walk(root(client), names);
    }
    String id = reserved.group(1);
    String rest = reserved.group(2);
    return walk(
        id == null ? root(client) : findById(client, Long.parseLong(id)), rest == null ? "" : rest);
  }

  private Inode root(FileSystem client) throws IOException {
    Inode root = roots.get(client);
    if (root == null) {
      Path path = client.makeQualified(new Path("/"));
      Observers.catchUp(client);
      Long id = Inode.hasFileIds(client) ? fileId(client.getFileStatus(path)) : null;
      root = new Inode(path, client, id, Inode.hasFileIds(client), null, List.of());
      roots.put(client, root);
    }
    return root;
  }

  private Inode findById(FileSystem client, long id) throws IOException {
    Inode root = root(client);
    Path path = client.makeQualified(new Path(BY_ID + id));
    Inode found = Long.valueOf(id).equals(root.id) ? root : byId.get(path);
    if (found == null) {
      if (!(client instanceof DistributedFileSystem hdfs)) {
        throw new IOException("Cannot tell where " + path + " lies. Give its usual name.");
      }
      boolean folder = client.getFileStatus(path).isDirectory();
      // A Path would drop the two dots, which the NameNode takes for the parent.
      HdfsFileStatus parent = hdfs.getClient().getFileInfo(BY_ID + id + "/..");
      if (parent == null) {
        throw new FileNotFoundException("File does not exist: " + path);
      }
      found = new Inode(path, client, id, folder, findById(client, parent.getFileId()), List.of());
      byId.put(path, found);
    }
    return found;
  }

  private Inode walk(Inode start, String names) throws IOException {
    Inode at = start;
    String[] steps = names.split("/", -1);
    for (int i = 0; i < steps.length; i++) {
      String name = steps[i];
      if (name.equals("..")) {
        at = at.parent == null ? at : at.parent;
      } else if (!name.isEmpty() && !name.equals(".")) {
        at = child(at, name, i < steps.length - 1);
      }
    }
    return at;
  }

  /** Remembers only what is on the way to something, so that files take no memory. */
  private Inode child(Inode parent, String name, boolean onTheWay) throws IOException {
    Entries known = entries.computeIfAbsent(parent, folder -> new Entries());
    Inode child = known.folders.get(name);
    if (child == null) {
      Path path = Locations.child(parent.path, name);
      FileSystem client = parent.fileSystem;
      if (parent.folder) {
        child = client == null ? localChild(parent, path) : hdfsChild(parent, known, client, path);
      }
      if (child == null) {
        child = new Inode(path, client, null, false, parent, List.of());
      }
      if (onTheWay || child.folder) {
        known.folders.put(name, child);
      }
    }
    return child;
  }

  private @Nullable Inode localChild(Inode parent, Path path) throws IOException {
    BasicFileAttributes found;
    try {
      found = attributes(path);
    } catch (NoSuchFileException e) {
      return null;
    }
    java.nio.file.Path local = Locations.toLocal(path);
    if (found.isSymbolicLink()) {
      String target = Files.readSymbolicLink(local).toString();
      return follow(
          parent, path, () -> target.startsWith("/") ? findLocal(target) : walk(parent, target));
    }
    Inode child = new Inode(path, null, found.fileKey(), found.isDirectory(), parent, List.of());
    if (openMountPoints.add(path)) {
      try {
        for (java.nio.file.Path source : bindMounts.sourcesOf(local)) {
          if (Files.exists(source) && Files.isSameFile(source, local)) {
            child = child.alsoIn(findLocal(source.toString()));
          }
        }
      } finally {
        openMountPoints.remove(path);
      }
    }
    return child;
  }

  private @Nullable Inode hdfsChild(Inode parent, Entries known, FileSystem client, Path path)
      throws IOException {
    if (++known.lookups == LOOKUPS_BEFORE_LISTING) {
      known.foldersAndLinks = foldersAndLinks(client, parent.path);
    }
    if (known.foldersAndLinks != null && !known.foldersAndLinks.contains(path.getName())) {
      return null;
    }
    FileStatus status;
    try {
      status =
          client instanceof DistributedFileSystem
              ? client.getFileLinkStatus(path)
              : client.getFileStatus(path);
    } catch (FileNotFoundException e) {
      return null;
    }
    if (!status.isSymlink()) {
      return new Inode(path, client, fileId(status), status.isDirectory(), parent, List.of());
    }
    Path target = status.getSymlink();
    return follow(
        parent,
        path,
        () ->
            Locations.sameFileSystem(path, target)
                ? find(client, target.toUri().getPath())
                : find(target));
  }

  private interface LinkTarget {
    Inode find() throws IOException;
  }

  private Inode follow(Inode parent, Path link, LinkTarget target) throws IOException {
    if (openLinks == MOST_LINKS) {
      throw new IOException("Too many levels of symbolic links: " + Locations.describe(link));
    }
    openLinks++;
    try {
      return target.find().alsoIn(parent);
    } finally {
      openLinks--;
    }
  }

  /** Returns null if this user may open the folder's files but not list them. */
  private static @Nullable Set<String> foldersAndLinks(FileSystem client, Path folder)
      throws IOException {
    Set<String> names = new HashSet<>();
    try {
      for (RemoteIterator<FileStatus> all = client.listStatusIterator(folder); all.hasNext(); ) {
        FileStatus status = all.next();
        if (!status.isFile()) {
          names.add(status.getPath().getName());
        }
      }
    } catch (AccessControlException e) {
      return null;
    }
    return names;
  }

  private static long fileId(FileStatus status) {
    // A gateway that hides the ids gives all files the same, so that their times decide.
    return status instanceof HdfsFileStatus hdfs ? hdfs.getFileId() : 0;
  }

  private static BasicFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(
        Locations.toLocal(path), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
  }
}
