package io.shardwright.deployer.internal.fs;

import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Passes each call to the volume that holds its path, through any ViewFS mount table. A view by
 * itself has no atomic rename, no {@code msync}, and lists its mount points as links.
 */
final class ResolvingVolume implements FileSystemVolume {
  private final Configuration configuration;
  private final MountTable.TableCache tables;
  private final FileSystemVolume disk = new LocalVolume();
  private final Map<FileSystem, FileSystemVolume> volumes = new ConcurrentHashMap<>();

  private record VolumePath(FileSystemVolume volume, Path path) {}

  ResolvingVolume(Configuration configuration) {
    this.configuration = configuration;
    tables = new MountTable.TableCache(configuration);
  }

  @Override
  public List<FileEntry> list(Path folder) throws IOException {
    Map<String, FileEntry> entries = new TreeMap<>();
    VolumePath target = resolve(folder);
    for (FileEntry entry : target.volume().list(target.path())) {
      entries.put(entry.name(), entry.at(Locations.child(folder, entry.name())));
    }
    for (Path below : mountPointsBelow(folder)) {
      Path child = below;
      while (child.depth() > folder.depth() + 1) {
        child = child.getParent();
      }
      entries.remove(child.getName());
      find(Locations.child(folder, child.getName()))
          .ifPresent(entry -> entries.put(entry.name(), entry));
    }
    return List.copyOf(entries.values());
  }

  @Override
  public Optional<FileEntry> find(Path path) throws IOException {
    VolumePath target = resolve(path);
    Optional<FileEntry> found = target.volume().find(target.path()).map(entry -> entry.at(path));
    return found.isEmpty() && !mountPointsBelow(path).isEmpty()
        ? Optional.of(new FileEntry(path, true, false, 0, Instant.EPOCH))
        : found;
  }

  /** Keeps the view's name where the name underneath would lead elsewhere, or would miss mounts. */
  @Override
  public Path realPath(Path path) throws IOException {
    VolumePath target = resolve(path);
    Path real = target.volume().realPath(target.path());
    boolean leadsThere = !isUnmounted(real) && resolve(real).path().equals(real);
    return leadsThere && mountPointsBelow(path).isEmpty() ? real : path;
  }

  @Override
  public Directory directory(Path folder) throws IOException {
    VolumePath target = resolve(folder);
    return target.volume().directory(target.path());
  }

  @Override
  public InputStream read(Path file) throws IOException {
    VolumePath target = resolve(file);
    return target.volume().read(target.path());
  }

  @Override
  public OptionalInt storedChecksum(Path file) throws IOException {
    VolumePath target = resolve(file);
    return target.volume().storedChecksum(target.path());
  }

  @Override
  public void refresh(Path path) throws IOException {
    VolumePath target = resolve(path);
    target.volume().refresh(target.path());
    for (Path mountPoint : mountPointsBelow(path)) {
      VolumePath mounted = resolve(mountPoint);
      mounted.volume().refresh(mounted.path());
    }
  }

  @Override
  public void makeFolder(Path folder) throws IOException {
    VolumePath target = resolve(folder);
    target.volume().makeFolder(target.path());
  }

  @Override
  public OutputStream create(Path file, short replication) throws IOException {
    VolumePath target = resolve(file);
    return target.volume().create(target.path(), replication);
  }

  @Override
  public boolean renamesAtomically(Path where) throws IOException {
    VolumePath target = resolve(where);
    return target.volume().renamesAtomically(target.path());
  }

  @Override
  public void requireAtomicCreate(Path where) throws IOException {
    VolumePath target = resolve(where);
    target.volume().requireAtomicCreate(target.path());
  }

  @Override
  public boolean publish(Path file, Path target) throws IOException {
    VolumePath from = resolve(file);
    return from.volume().publish(from.path(), resolveBeside(file, target));
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    requireNotFixed(source, "rename");
    VolumePath from = resolve(source);
    from.volume().rename(from.path(), resolveBeside(source, target));
  }

  @Override
  public void delete(Path path) throws IOException {
    requireNotFixed(path, "delete");
    VolumePath target = resolve(path);
    target.volume().delete(target.path());
  }

  @Override
  public boolean deleteIfEmpty(Path folder) throws IOException {
    VolumePath target = resolve(folder);
    return !isFixed(folder) && target.volume().deleteIfEmpty(target.path());
  }

  @Override
  public void touch(Path path, Instant time) throws IOException {
    VolumePath target = resolve(path);
    target.volume().touch(target.path(), time);
  }

  @Override
  public void setGroup(Path path, String group) throws IOException {
    VolumePath target = resolve(path);
    target.volume().setGroup(target.path(), group);
  }

  @Override
  public void setMode(Path path, int mode) throws IOException {
    VolumePath target = resolve(path);
    target.volume().setMode(target.path(), mode);
  }

  @Override
  public void setReplication(Path file, short replication) throws IOException {
    VolumePath target = resolve(file);
    target.volume().setReplication(target.path(), replication);
  }

  @Override
  public void close() throws IOException {
    for (Volume volume : volumes.values()) {
      volume.close();
    }
  }

  private VolumePath resolve(Path path) throws IOException {
    if (Locations.isLocal(path)) {
      return new VolumePath(disk, path);
    }
    ResolvedPath target = tables.of(path).resolve(path);
    return new VolumePath(
        Locations.isLocal(target.path())
            ? disk
            : volumes.computeIfAbsent(
                target.fileSystem(), client -> new HadoopVolume(client, configuration)),
        target.path());
  }

  /** Resolves the target of a rename. */
  private Path resolveBeside(Path name, Path target) throws IOException {
    VolumePath source = resolve(name);
    Path resolved = resolve(target).path();
    if (!Locations.sameFileSystem(source.path(), resolved)
        || isUnmounted(target) != isUnmounted(name)) {
      throw new IOException(
          "Cannot rename %s to %s, which is on another file system"
              .formatted(Locations.describe(source.path()), Locations.describe(resolved)));
    }
    return resolved;
  }

  private List<Path> mountPointsBelow(Path folder) throws IOException {
    return Locations.isLocal(folder) ? List.of() : tables.of(folder).mountPointsBelow(folder);
  }

  /** On a view with the name of its own cluster, such a path looks like a resolved one. */
  private boolean isUnmounted(Path path) throws IOException {
    return !Locations.isLocal(path)
        && MountTable.isView(tables.of(path).resolve(path).fileSystem());
  }

  private boolean isFixed(Path path) throws IOException {
    return !Locations.isLocal(path) && tables.of(path).isFixed(path);
  }

  private void requireNotFixed(Path path, String verb) throws IOException {
    if (isFixed(path)) {
      throw new IOException("Cannot %s %s, which is or holds a mount point".formatted(verb, path));
    }
  }
}
