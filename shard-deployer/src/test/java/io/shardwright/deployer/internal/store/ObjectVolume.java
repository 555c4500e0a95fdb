package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.store.Directory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * A volume with only what an object store has. It keeps its files on the local disk, but shows a
 * folder only while there is a file below it, and no folder's time.
 */
final class ObjectVolume implements Volume {
  private final FileSystemVolume disk;

  ObjectVolume(FileSystemVolume disk) {
    this.disk = disk;
  }

  @Override
  public synchronized List<FileEntry> list(Path folder) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    for (FileEntry entry : disk.list(folder)) {
      find(entry.path()).ifPresent(entries::add);
    }
    return entries;
  }

  @Override
  public synchronized Optional<FileEntry> find(Path path) throws IOException {
    Optional<FileEntry> found = disk.find(path);
    if (found.isEmpty() || !found.get().folder()) {
      return found;
    }
    for (FileEntry entry : disk.list(path)) {
      if (find(entry.path()).isPresent()) {
        return Optional.of(new FileEntry(path, true, false, 0, Instant.EPOCH));
      }
    }
    return Optional.empty();
  }

  @Override
  public InputStream read(Path file) throws IOException {
    return disk.read(file);
  }

  @Override
  public Directory directory(Path folder) throws IOException {
    return disk.directory(folder);
  }

  @Override
  public void requireAtomicCreate(Path where) {}

  /** As with a multipart upload, no listing shows the bytes before the commit. */
  @Override
  public PendingFile stage(NewFile file, ContentWriter content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.writeTo(bytes);
    return new PendingFile() {
      private volatile boolean aborted;

      @Override
      public boolean commit() throws IOException {
        if (aborted) {
          throw new IOException("No such upload");
        }
        return putIfAbsent(file.path(), bytes.toByteArray());
      }

      @Override
      public void abort() {
        aborted = true;
      }
    };
  }

  @Override
  public synchronized void writeMarker(Path file) throws IOException {
    delete(file);
    putIfAbsent(file, new byte[0]);
  }

  @Override
  public synchronized void delete(Path path) throws IOException {
    disk.delete(path);
  }

  @Override
  public void close() {}

  private synchronized boolean putIfAbsent(Path file, byte[] bytes) throws IOException {
    if (disk.find(file).isPresent()) {
      return false;
    }
    java.nio.file.Path local = Locations.toLocal(file);
    Files.createDirectories(local.getParent());
    Files.write(local, bytes);
    return true;
  }
}
