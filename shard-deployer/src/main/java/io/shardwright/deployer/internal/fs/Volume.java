package io.shardwright.deployer.internal.fs;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The storage that a store needs: files that are listed, read, deleted, and created only if they
 * are absent. An object store has all of this; {@link FileSystemVolume} adds what it lacks.
 *
 * <p>A folder may be just a prefix of its files' names. Then it exists as long as it has a file,
 * and its time is the epoch. Paths are qualified. Thread-safe.
 */
public interface Volume extends Closeable {
  /** Returns the volume that holds a qualified path. A new kind of storage is chosen here. */
  static Volume of(Path path, Configuration configuration) {
    return FileSystemVolume.of(path, configuration);
  }

  /** A file or folder. For a symbolic link, the other values are its target's. */
  record FileEntry(Path path, boolean folder, boolean link, long length, Instant modified) {
    public String name() {
      return path.getName();
    }

    /** Returns the same entry under another path. */
    public FileEntry at(Path other) {
      return new FileEntry(other, folder, link, length, modified);
    }
  }

  /**
   * A file to create.
   *
   * @param temporary an unused name on the same volume, which may hold the bytes until the commit
   * @param expected the length and checksum of the content
   * @param replication the number of replicas; 0 for the default
   */
  record NewFile(
      Path path, Path temporary, FileInfo expected, FileAccess access, short replication) {}

  /** Writes a file's bytes. */
  interface ContentWriter {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Verified bytes that do not have their name yet, like those of a multipart upload. */
  interface PendingFile {
    /**
     * Creates the file, whole and in one atomic step, if its name is free. A call that throws may
     * have succeeded.
     *
     * @return false if the name is taken
     */
    boolean commit() throws IOException;

    /** Discards the bytes, so that a delayed commit fails. A committed file stays. */
    void abort() throws IOException;
  }

  /** Returns a folder's entries by name, with mount points; none if there is no such folder. */
  List<FileEntry> list(Path folder) throws IOException;

  Optional<FileEntry> find(Path path) throws IOException;

  /**
   * Opens a file for one pass.
   *
   * @throws java.nio.file.NoSuchFileException if there is none
   */
  InputStream read(Path file) throws IOException;

  /** Returns a folder for reading by position. */
  Directory directory(Path folder) throws IOException;

  /** Fails, with the reason, unless {@link PendingFile#commit} is atomic at a path. */
  void requireAtomicCreate(Path where) throws IOException;

  /**
   * Uploads a file's content, and verifies what has arrived.
   *
   * @throws io.shardwright.store.CorruptIndexException only if the content's writer throws it
   */
  PendingFile stage(NewFile file, ContentWriter content) throws IOException;

  /** Creates an empty file, or replaces it with one whose time is now. */
  void writeMarker(Path file) throws IOException;

  /** Deletes a file or a whole folder, if it exists. Links are removed, never followed. */
  void delete(Path path) throws IOException;

  /** Returns a file's CRC-32C if the storage can tell it without sending the content. */
  default OptionalInt storedChecksum(Path file) throws IOException {
    return OptionalInt.empty();
  }

  /**
   * Lets this process see all that others have completed at or below a path. It costs a call only
   * where reads go to an observer NameNode, which may lag.
   */
  default void refresh(Path path) throws IOException {}
}
