package io.shardwright.deployer.internal.serve.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexLockedException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A node's folder on the local disk, locked for as long as this is open. */
public final class DataDirectory implements Closeable {
  private static final String CURRENT = "current";

  private final Path path;
  private final Path copies;
  private final Closeable lock;

  private DataDirectory(Path path, Closeable lock) {
    this.path = path;
    this.lock = lock;
    copies = path.resolve("copies");
  }

  /** Creates the folder if need be, and locks it. Other files in it are left alone. */
  public static DataDirectory open(Path path) throws IOException {
    return tryOpen(path)
        .orElseThrow(
            () ->
                new IOException(
                    "Another node is using " + path + ". Stop it, or choose another --data-dir."));
  }

  /** Opens the first numbered folder in a parent that no other node has. */
  public static DataDirectory openFirstFree(Path parent) throws IOException {
    for (int number = 1; ; number++) {
      Optional<DataDirectory> free = tryOpen(parent.resolve("node-" + number));
      if (free.isPresent()) {
        return free.get();
      }
    }
  }

  private static Optional<DataDirectory> tryOpen(Path given) throws IOException {
    Path path = given.toAbsolutePath().normalize();
    try {
      DataDirectory directory = new DataDirectory(path, FileDirectory.unmapped(path).lock());
      try {
        directory.createCopies();
      } catch (IOException e) {
        Closeables.closeAfter(e, List.of(directory));
        throw e;
      }
      return Optional.of(directory);
    } catch (IndexLockedException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new IOException(
          "Cannot keep data in %s: %s. Choose another --data-dir."
              .formatted(path, IoErrors.reason(e)),
          e);
    }
  }

  /** The store's permissions do not come along, so only the node's user may read the copies. */
  private void createCopies() throws IOException {
    if (!Files.isDirectory(copies)) {
      Files.createDirectory(copies);
      if (copies.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(copies, PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  public Path path() {
    return path;
  }

  /** Returns the free space of its disk; the most there can be if the disk does not tell. */
  public long freeBytes() {
    File folder = copies.toFile();
    return folder.getTotalSpace() == 0 ? Long.MAX_VALUE : folder.getUsableSpace();
  }

  /** Returns the versions from a store of which anything is here. It does not ask the store. */
  public List<StoredVersion> versions(Folder store) throws IOException {
    List<StoredVersion> versions = new ArrayList<>();
    for (String index : indexes()) {
      localVersions(index).forEach(copy -> copy.read(store).ifPresent(versions::add));
    }
    return versions;
  }

  /** Returns whether any of a shard is here, sound or not. */
  public boolean hasFilesOf(VersionKey version, String shard) {
    return Files.isDirectory(localVersion(version).shard(shard));
  }

  /** Notes the version of its index to serve after a restart. */
  public void saveCurrent(VersionKey version) throws IOException {
    Path file = current(version.index());
    try {
      LocalFiles.replace(file, pointerTo(version));
    } catch (IOException e) {
      throw new IOException("Cannot write " + file + ": " + IoErrors.reason(e), e);
    }
  }

  /** Returns whether a version is the one that was last {@linkplain #saveCurrent noted}. */
  public boolean isSavedCurrent(VersionKey version) throws IOException {
    Path file = current(version.index());
    return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), pointerTo(version));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  LocalVersion localVersion(VersionKey version) {
    return new LocalVersion(copies.resolve(version.index()).resolve(LocalVersion.nameOf(version)));
  }

  List<LocalVersion> localVersions(String index) throws IOException {
    return foldersIn(copies.resolve(index), LocalVersion::isName).map(LocalVersion::new).toList();
  }

  /** Deletes the node's own files, but for some folders of versions and of shards. */
  void deleteAllBut(Set<Path> needed, Consumer<String> log) {
    try {
      for (String index : indexes()) {
        List<LocalVersion> before = localVersions(index);
        for (LocalVersion copy : before) {
          try {
            copy.deleteAllBut(needed);
          } catch (IOException e) {
            log.accept("Cannot clean up " + copy.folder() + ": " + IoErrors.reason(e) + ".");
          }
        }
        if (!before.isEmpty() && localVersions(index).isEmpty()) {
          LocalFiles.deleteReplaced(current(index));
          LocalFiles.deleteIfEmpty(copies.resolve(index));
        }
      }
    } catch (IOException e) {
      log.accept("Cannot clean up " + copies + ": " + IoErrors.reason(e) + ".");
    }
  }

  private List<String> indexes() throws IOException {
    return foldersIn(copies, Store::isValidName)
        .map(folder -> folder.getFileName().toString())
        .toList();
  }

  private Path current(String index) {
    return copies.resolve(index).resolve(CURRENT);
  }

  private static byte[] pointerTo(VersionKey version) {
    return (LocalVersion.nameOf(version) + "\n").getBytes(UTF_8);
  }

  private static Stream<Path> foldersIn(Path parent, Predicate<String> names) throws IOException {
    return LocalFiles.list(parent).stream()
        .filter(entry -> names.test(entry.getFileName().toString()))
        .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS));
  }
}
