package io.shardwright.deployer.internal.fs;

import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A directory on any Hadoop file system, read in place by positioned reads. */
public final class FileSystemDirectory implements Directory {
  private final FileSystem fileSystem;
  private final Path folder;

  public FileSystemDirectory(FileSystem fileSystem, Path folder) {
    this.fileSystem = fileSystem;
    this.folder = folder;
  }

  @Override
  public List<String> list() throws IOException {
    try {
      return Arrays.stream(fileSystem.listStatus(folder))
          .filter(FileStatus::isFile)
          .map(status -> status.getPath().getName())
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  @Override
  public OutputStream create(String name) throws IOException {
    try {
      return new FileSystemOutput(fileSystem.create(path(name), false));
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      throw (IOException) new FileAlreadyExistsException(describe(name)).initCause(e);
    }
  }

  @Override
  public IndexInput open(String name) throws IOException {
    try {
      long length = fileSystem.getFileStatus(path(name)).getLen();
      return new FileSystemInput(
          describe(name), length, fileSystem.open(path(name)), BlockCache.SHARED);
    } catch (FileNotFoundException e) {
      throw (IOException) new NoSuchFileException(describe(name)).initCause(e);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    if (!fileSystem.delete(path(name), false) && fileSystem.exists(path(name))) {
      throw new IOException("Cannot delete " + describe(name));
    }
  }

  /** Does nothing: a closed file already has its replicas, and Hadoop offers no more. */
  @Override
  public void sync(Collection<String> names) {}

  @Override
  public void rename(String source, String target) throws IOException {
    // Onto a folder, Hadoop would move the file into it and report success.
    if (fileSystem.exists(path(target))) {
      throw new FileAlreadyExistsException(describe(target));
    }
    if (!fileSystem.rename(path(source), path(target))) {
      throw fileSystem.exists(path(source))
          ? new IOException("Cannot rename " + describe(source) + " to " + target)
          : new NoSuchFileException(describe(source));
    }
  }

  @Override
  public String describe(String name) {
    return path(name).toString();
  }

  private Path path(String name) {
    return Locations.child(folder, name);
  }
}
