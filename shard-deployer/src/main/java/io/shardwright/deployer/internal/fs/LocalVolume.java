package io.shardwright.deployer.internal.fs;

import static io.shardwright.deployer.internal.fs.Locations.toLocal;

import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** The local disk. It publishes by hard link, as a rename would replace what is there. */
final class LocalVolume implements FileSystemVolume {
  private static final int PERMISSION_BITS = 0777;
  private static final int SPECIAL_BITS = 07000;

  @Override
  public List<FileEntry> list(Path folder) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    try (DirectoryStream<java.nio.file.Path> children = Files.newDirectoryStream(toLocal(folder))) {
      for (java.nio.file.Path child : children) {
        find(Locations.child(folder, child.getFileName().toString())).ifPresent(entries::add);
      }
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    }
    entries.sort(Comparator.comparing(FileEntry::name));
    return entries;
  }

  @Override
  public Optional<FileEntry> find(Path path) throws IOException {
    java.nio.file.Path local = toLocal(path);
    try {
      BasicFileAttributes found =
          Files.readAttributes(local, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      boolean link = found.isSymbolicLink();
      if (link && Files.exists(local)) {
        found = Files.readAttributes(local, BasicFileAttributes.class);
      }
      return Optional.of(
          new FileEntry(
              path, found.isDirectory(), link, found.size(), found.lastModifiedTime().toInstant()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public Path realPath(Path path) throws IOException {
    try {
      return new Path("file", null, toLocal(path).toRealPath().toString());
    } catch (NoSuchFileException e) {
      return Locations.child(realPath(path.getParent()), path.getName());
    }
  }

  @Override
  public Directory directory(Path folder) {
    return FileDirectory.mapped(toLocal(folder));
  }

  @Override
  public InputStream read(Path file) throws IOException {
    return Files.newInputStream(toLocal(file));
  }

  @Override
  public void makeFolder(Path folder) throws IOException {
    if (Files.isDirectory(toLocal(folder))) {
      return;
    }
    makeFolder(folder.getParent());
    try {
      Files.createDirectory(toLocal(folder));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(toLocal(folder))) {
        throw new NotDirectoryException(Locations.describe(folder));
      }
    }
    force(folder.getParent());
  }

  @Override
  public OutputStream create(Path file, short replication) throws IOException {
    makeFolder(file.getParent());
    FileChannel channel =
        FileChannel.open(toLocal(file), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
        while (buffer.hasRemaining()) {
          channel.write(buffer);
        }
      }

      @Override
      public void close() throws IOException {
        try (channel) {
          if (channel.isOpen()) {
            channel.force(true);
          }
        }
      }
    };
  }

  @Override
  public boolean renamesAtomically(Path where) {
    return true;
  }

  @Override
  public boolean publish(Path file, Path target) throws IOException {
    try {
      Files.createLink(toLocal(target), toLocal(file));
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (NoSuchFileException e) {
      throw e;
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot make the hard link that a local store needs: " + e.getMessage(), e);
    }
    force(target.getParent());
    return true;
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    if (Files.exists(toLocal(target), LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(Locations.describe(target));
    }
    forceTree(source); // Whoever wrote it may have left it in the page cache.
    Files.move(toLocal(source), toLocal(target), StandardCopyOption.ATOMIC_MOVE);
    force(target.getParent());
  }

  @Override
  public void delete(Path path) throws IOException {
    if (Files.isDirectory(toLocal(path), LinkOption.NOFOLLOW_LINKS)) {
      for (FileEntry entry : list(path)) {
        delete(entry.path());
      }
    }
    Files.deleteIfExists(toLocal(path));
  }

  @Override
  public boolean deleteIfEmpty(Path folder) throws IOException {
    try {
      Files.deleteIfExists(toLocal(folder));
      return true;
    } catch (DirectoryNotEmptyException e) {
      return false;
    }
  }

  @Override
  public void touch(Path path, Instant time) throws IOException {
    Files.setLastModifiedTime(toLocal(path), FileTime.from(time));
  }

  @Override
  public void setGroup(Path path, String group) throws IOException {
    java.nio.file.Path local = toLocal(path);
    GroupPrincipal wanted;
    try {
      wanted =
          local.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByGroupName(group);
    } catch (UserPrincipalNotFoundException e) {
      throw new IOException("There is no group '" + group + "' on this machine.", e);
    }
    PosixFileAttributeView view = Files.getFileAttributeView(local, PosixFileAttributeView.class);
    if (!view.readAttributes().group().equals(wanted)) {
      view.setGroup(wanted);
    }
  }

  @Override
  public void setMode(Path path, int mode) throws IOException {
    int present = (Integer) Files.getAttribute(toLocal(path), "unix:mode");
    if ((present & PERMISSION_BITS) != mode) {
      Files.setAttribute(toLocal(path), "unix:mode", (present & SPECIAL_BITS) | mode);
    }
  }

  @Override
  public void setReplication(Path file, short replication) {}

  @Override
  public void close() {}

  private void forceTree(Path folder) throws IOException {
    for (FileEntry entry : list(folder)) {
      if (entry.link()) {
        continue;
      }
      if (entry.folder()) {
        forceTree(entry.path());
      } else {
        force(entry.path());
      }
    }
    force(folder);
  }

  private static void force(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(toLocal(path), StandardOpenOption.READ)) {
      channel.force(true);
    }
  }
}
