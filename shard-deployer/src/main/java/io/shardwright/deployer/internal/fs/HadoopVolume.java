package io.shardwright.deployer.internal.fs;

import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.store.Directory;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileChecksum;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.web.WebHdfsFileSystem;
import org.apache.hadoop.ipc.RemoteException;
import org.jspecify.annotations.Nullable;

/** One Hadoop file system. Any can be read; only HDFS is known to publish atomically. */
final class HadoopVolume implements FileSystemVolume {
  private static final int BUFFER_SIZE = 128 << 10;
  private static final int STICKY_BIT = 01000;

  private final FileSystem fileSystem;
  private final Configuration configuration;
  private volatile @Nullable Boolean webRenameIsAtomic;
  private @Nullable FileSystem checksumClient;

  HadoopVolume(FileSystem fileSystem, Configuration configuration) {
    this.fileSystem = fileSystem;
    this.configuration = configuration;
  }

  @Override
  public List<FileEntry> list(Path folder) throws IOException {
    try {
      return Arrays.stream(fileSystem.listStatus(folder))
          .filter(status -> status.getPath().depth() > folder.depth()) // A file lists itself.
          .map(status -> entry(Locations.child(folder, status.getPath().getName()), status))
          .sorted(Comparator.comparing(FileEntry::name))
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  @Override
  public Optional<FileEntry> find(Path path) throws IOException {
    try {
      return Optional.of(entry(path, fileSystem.getFileStatus(path)));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public Path realPath(Path path) {
    return path;
  }

  @Override
  public Directory directory(Path folder) throws IOException {
    return new FileSystemDirectory(fileSystem, folder);
  }

  @Override
  public InputStream read(Path file) throws IOException {
    try {
      return fileSystem.open(file, BUFFER_SIZE);
    } catch (FileNotFoundException e) {
      throw (IOException) new NoSuchFileException(file.toString()).initCause(e);
    }
  }

  /**
   * Datanodes hold a CRC-32C of every 512 bytes, checked as the bytes arrived. Combined, these are
   * the CRC-32C of the file, so the answer costs under 1% of reading it.
   */
  @Override
  public OptionalInt storedChecksum(Path file) throws IOException {
    if (!isHdfs()) {
      return OptionalInt.empty();
    }
    FileSystem client = checksumClient();
    Observers.catchUp(client); // Another client wrote the file.
    FileChecksum checksum = client.getFileChecksum(file);
    return checksum != null && checksum.getAlgorithmName().equals("COMPOSITE-CRC32C")
        ? OptionalInt.of(ByteBuffer.wrap(checksum.getBytes()).getInt())
        : OptionalInt.empty();
  }

  @Override
  public void refresh(Path path) throws IOException {
    Observers.catchUp(fileSystem);
  }

  @Override
  public void makeFolder(Path folder) throws IOException {
    if (!fileSystem.mkdirs(folder)) {
      throw new IOException("Cannot create the folder " + folder);
    }
  }

  @Override
  public OutputStream create(Path file, short replication) throws IOException {
    short replicas = replication > 0 ? replication : fileSystem.getDefaultReplication(file);
    return new FileSystemOutput(
        fileSystem.create(
            file, false, BUFFER_SIZE, replicas, fileSystem.getDefaultBlockSize(file)));
  }

  @Override
  public boolean renamesAtomically(Path where) throws IOException {
    if (fileSystem instanceof WebHdfsFileSystem web) {
      Boolean atomic = webRenameIsAtomic;
      if (atomic == null) {
        boolean isFile = find(where).filter(entry -> !entry.folder()).isPresent();
        atomic = takesRenameOptions(web, isFile ? where.getParent() : where);
        webRenameIsAtomic = atomic;
      }
      return atomic;
    }
    return isHdfs();
  }

  /** Commits are proven on HDFS alone, and not through WebHDFS. */
  @Override
  public void requireAtomicCreate(Path where) throws IOException {
    if (!isHdfs()) {
      throw FileSystemVolume.notAtomic(where);
    }
  }

  @Override
  public boolean publish(Path file, Path target) throws IOException {
    requireAtomicCreate(target.getParent());
    try {
      rename(file, target);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    if (!renamesAtomically(source.getParent())) {
      renameAfterChecks(source, target);
      return;
    }
    try {
      // This is the call behind FileContext's rename. The plain one would move into a folder.
      FileUtil.rename(fileSystem, source, target, Options.Rename.NONE);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      throw (IOException) new FileAlreadyExistsException(target.toString()).initCause(e);
    } catch (FileNotFoundException e) {
      throw (IOException)
          new NoSuchFileException(source.toString(), target.toString(), IoErrors.reason(e))
              .initCause(e);
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    if (!fileSystem.delete(path, true) && fileSystem.exists(path)) {
      throw new IOException("Cannot delete " + path);
    }
  }

  @Override
  public boolean deleteIfEmpty(Path folder) throws IOException {
    try {
      return fileSystem.delete(folder, false) || !fileSystem.exists(folder);
    } catch (PathIsNotEmptyDirectoryException e) {
      return false;
    } catch (RemoteException e) {
      if (e.getClassName().equals(PathIsNotEmptyDirectoryException.class.getName())) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public void touch(Path path, Instant time) throws IOException {
    fileSystem.setTimes(path, time.toEpochMilli(), -1);
  }

  @Override
  public void setGroup(Path path, String group) throws IOException {
    if (!fileSystem.getFileStatus(path).getGroup().equals(group)) {
      fileSystem.setOwner(path, null, group);
    }
  }

  @Override
  public void setMode(Path path, int mode) throws IOException {
    int present = fileSystem.getFileStatus(path).getPermission().toShort();
    int wanted = (present & STICKY_BIT) | mode;
    if (present != wanted) {
      fileSystem.setPermission(path, new FsPermission((short) wanted));
    }
  }

  @Override
  public void setReplication(Path file, short replication) throws IOException {
    fileSystem.setReplication(file, replication);
  }

  @Override
  public synchronized void close() throws IOException {
    if (checksumClient != null) {
      checksumClient.close();
      checksumClient = null;
    }
  }

  /** The kind of checksum is a setting of the client, and the usual client is shared. */
  private synchronized FileSystem checksumClient() throws IOException {
    if (checksumClient == null) {
      Configuration composite = new Configuration(configuration);
      composite.set("dfs.checksum.combine.mode", "COMPOSITE_CRC");
      FileSystem client = new DistributedFileSystem(); // The scheme may stand for a mount table.
      client.initialize(fileSystem.getUri(), composite);
      checksumClient = client;
    }
    return checksumClient;
  }

  /** A view comes here only with a path that none of its mounts covers. */
  private boolean isHdfs() {
    return fileSystem instanceof DistributedFileSystem && !MountTable.isView(fileSystem);
  }

  private void renameAfterChecks(Path source, Path target) throws IOException {
    if (fileSystem.exists(target)) {
      throw new FileAlreadyExistsException(target.toString());
    }
    for (Path needed : List.of(source, target.getParent())) {
      if (!fileSystem.exists(needed)) {
        throw new NoSuchFileException(needed.toString());
      }
    }
    if (!fileSystem.rename(source, target)) {
      throw new IOException("Cannot rename " + source + " to " + target);
    }
  }

  /**
   * A NameNode does. An HttpFS gateway has the same scheme, but makes a plain rename and does not
   * report its failure. Renaming a file that does not exist tells them apart, and changes nothing.
   */
  private static boolean takesRenameOptions(WebHdfsFileSystem web, Path folder) throws IOException {
    try {
      web.rename(
          Locations.child(folder, "." + UUID.randomUUID()),
          Locations.child(folder, "." + UUID.randomUUID()),
          Options.Rename.NONE);
      return false;
    } catch (FileNotFoundException e) {
      return true;
    }
  }

  private static FileEntry entry(Path path, FileStatus status) {
    return new FileEntry(
        path,
        status.isDirectory(),
        status.isSymlink(),
        status.getLen(),
        Instant.ofEpochMilli(status.getModificationTime()));
  }
}
