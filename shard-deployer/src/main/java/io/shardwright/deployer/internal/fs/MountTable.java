package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.Constants;
import org.apache.hadoop.fs.viewfs.NotInMountpointException;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme;
import org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme.MountPathInfo;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Where the paths of a file system lead, found without a call to any server. Hadoop has three kinds
 * of view: ViewFS, ViewFileSystemOverloadScheme and ViewDistributedFileSystem. Any other file
 * system has an empty table. Paths are qualified. Thread-safe.
 */
final class MountTable {
  /** No mount point has this name, so such an entry shows what lies below a folder of the table. */
  private static final String UNMOUNTED = ".shardwright-unmounted";

  private static final Map<FileSystem, ViewFileSystemOverloadScheme> RESOLVERS =
      new WeakHashMap<>();

  private final FileSystem fileSystem;
  private final @Nullable ViewFileSystemOverloadScheme resolver;
  private final List<Path> mountPoints;
  private final Map<URI, MountTable> targets = new ConcurrentHashMap<>();

  /**
   * Keeps the mount table, and so the client, of each file system that is asked for. Thread-safe.
   */
  static final class TableCache {
    private final Configuration configuration;
    private final Map<String, MountTable> tables = new ConcurrentHashMap<>();

    TableCache(Configuration configuration) {
      this.configuration = configuration;
    }

    /** Making a client fails while the name of its server is unknown, and is then tried again. */
    MountTable of(Path path) throws IOException {
      URI uri = path.toUri();
      String key = uri.getScheme() + "://" + uri.getAuthority();
      MountTable table = tables.get(key);
      if (table == null) {
        table = MountTable.of(path.getFileSystem(configuration));
        tables.put(key, table);
      }
      return table;
    }
  }

  private MountTable(FileSystem fileSystem, @Nullable ViewFileSystemOverloadScheme resolver) {
    this.fileSystem = fileSystem;
    this.resolver = resolver;
    mountPoints =
        resolver == null
            ? List.of()
            : Arrays.stream(resolver.getMountPoints())
                .map(mount -> fileSystem.makeQualified(mount.getMountedOnPath()))
                .toList();
  }

  static MountTable of(FileSystem fileSystem) throws IOException {
    if (fileSystem instanceof ViewFileSystemOverloadScheme resolver) {
      return new MountTable(fileSystem, resolver);
    }
    return new MountTable(fileSystem, isView(fileSystem) ? resolverFor(fileSystem) : null);
  }

  static boolean isView(FileSystem fileSystem) {
    return fileSystem instanceof ViewFileSystem
        || (fileSystem instanceof ViewDistributedFileSystem view && view.getMountPoints() != null);
  }

  /** Returns what a path leads to, or the path on the view if no mount covers it. */
  ResolvedPath resolve(Path path) throws IOException {
    if (resolver == null) {
      return new ResolvedPath(fileSystem, path);
    }
    // Hadoop gives no answer, or a wrong one, for a folder of the table itself.
    boolean inTable = path.isRoot() || !mountPointsBelow(path).isEmpty();
    MountPathInfo<FileSystem> mount;
    try {
      mount =
          resolver.getMountPathInfo(
              inTable ? Locations.child(path, UNMOUNTED) : path, resolver.getConf());
    } catch (NotInMountpointException e) {
      return new ResolvedPath(fileSystem, path);
    }
    FileSystem target = mount.getTargetFs();
    if (target.getClass().getSimpleName().equals("NflyFSystem")) { // It has several targets.
      return new ResolvedPath(fileSystem, path);
    }
    Path onTarget = inTable ? mount.getPathOnTarget().getParent() : mount.getPathOnTarget();
    return tableOf(target).resolve(target.makeQualified(onTarget));
  }

  /** Returns the mount points at any depth below a folder. */
  List<Path> mountPointsBelow(Path folder) {
    return mountPoints.stream()
        .filter(mount -> Locations.startsWith(mount, folder) && mount.depth() > folder.depth())
        .toList();
  }

  /** Returns whether a path is a mount point or holds one. */
  boolean isFixed(Path path) {
    return mountPoints.stream().anyMatch(mount -> Locations.startsWith(mount, path));
  }

  private MountTable tableOf(FileSystem target) throws IOException {
    MountTable table = targets.get(target.getUri());
    if (table == null) {
      table = of(Observers.areReadBy(target) ? clientOfView(target) : target);
      targets.put(target.getUri(), table);
    }
    return table;
  }

  /** Only the view's own client sees at once what was written through the view, and the reverse. */
  private FileSystem clientOfView(FileSystem target) {
    return Arrays.stream(fileSystem.getChildFileSystems())
        .filter(child -> child.getUri().equals(target.getUri()))
        .findFirst()
        .orElse(target);
  }

  /** Only one kind of view resolves a path that does not exist, so it reads the same table. */
  private static synchronized ViewFileSystemOverloadScheme resolverFor(FileSystem view)
      throws IOException {
    ViewFileSystemOverloadScheme resolver = RESOLVERS.get(view);
    if (resolver == null) {
      Configuration configuration = new Configuration(view.getConf());
      configuration.unset(Constants.CONFIG_VIEWFS_MOUNTTABLE_PATH); // The view has loaded it.
      if (view instanceof ViewFileSystem) {
        configuration.setBoolean(Constants.CONFIG_VIEWFS_ENABLE_INNER_CACHE, false);
        configuration.setBooleanIfUnset(
            Constants.CONFIG_VIEWFS_IGNORE_PORT_IN_MOUNT_TABLE_NAME, false);
      }
      resolver = new ViewFileSystemOverloadScheme();
      resolver.setSupportAutoAddingFallbackOnNoMounts(false);
      resolver.initialize(view.getUri(), configuration);
      RESOLVERS.put(view, resolver);
    }
    return resolver;
  }
}
