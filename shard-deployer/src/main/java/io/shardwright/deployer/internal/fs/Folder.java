package io.shardwright.deployer.internal.fs;

import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** A path together with the volume that it is on. */
public record Folder(Volume volume, Path path) implements FolderTree {
  /** Returns the folder at a qualified path. */
  public static Folder of(Path path, Configuration configuration) {
    return new Folder(Volume.of(path, configuration), path);
  }

  /** Returns a folder on the local disk. */
  public static Folder local(java.nio.file.Path path) {
    return new Folder(new LocalVolume(), new Path("file", null, path.toAbsolutePath().toString()));
  }

  /** Returns the path of one of its entries. */
  public Path child(String name) {
    return Locations.child(path, name);
  }

  /** Returns a folder inside it. */
  public Folder resolve(String name) {
    return new Folder(volume, child(name));
  }

  public List<Volume.FileEntry> list() throws IOException {
    return volume.list(path);
  }

  public boolean exists() throws IOException {
    return volume.find(path).isPresent();
  }

  public boolean has(String name) throws IOException {
    return volume.find(child(name)).isPresent();
  }

  /** Returns whether it has real folders, renames and permissions, unlike an object store. */
  public boolean isOnFileSystem() {
    return volume instanceof FileSystemVolume;
  }

  /** Returns its volume, which must be {@linkplain #isOnFileSystem a file system}. */
  public FileSystemVolume fileSystem() {
    return (FileSystemVolume) volume;
  }

  /** Returns it with symbolic links and mounts resolved. It need not exist. */
  public Folder real() throws IOException {
    return isOnFileSystem() ? new Folder(volume, fileSystem().realPath(path)) : this;
  }

  /** Makes it ready to take files. An object store needs nothing for that. */
  public void create(FileAccess access) throws IOException {
    if (isOnFileSystem()) {
      fileSystem().makeFolder(path);
    }
    access.applyToFolder(this);
  }

  /** Deletes it if it is empty, and returns whether it is gone. */
  public boolean deleteIfEmpty() throws IOException {
    return isOnFileSystem() ? fileSystem().deleteIfEmpty(path) : !exists();
  }

  /** Returns the newest time of it and of all in it that this user may see. */
  public Instant lastModified() throws IOException {
    Optional<Volume.FileEntry> self = volume.find(path);
    return self.isPresent() ? lastModified(self.get()) : Instant.EPOCH;
  }

  private Instant lastModified(Volume.FileEntry entry) throws IOException {
    Instant newest = entry.modified();
    if (entry.folder() && !entry.link()) {
      try {
        for (Volume.FileEntry child : volume.list(entry.path())) {
          newest = Collections.max(List.of(newest, lastModified(child)));
        }
      } catch (AccessDeniedException | AccessControlException e) {
        return newest;
      }
    }
    return newest;
  }

  /** Returns the content of a small file in it. */
  public byte[] read(String name) throws IOException {
    try (InputStream in = volume.read(child(name))) {
      return in.readAllBytes();
    }
  }

  @Override
  public Directory root() throws IOException {
    return volume.directory(path);
  }

  @Override
  public Directory folder(String name) throws IOException {
    return volume.directory(child(name));
  }

  @Override
  public List<String> folderNames() throws IOException {
    return list().stream().filter(Volume.FileEntry::folder).map(Volume.FileEntry::name).toList();
  }

  @Override
  public String toString() {
    return Locations.describe(path);
  }
}
