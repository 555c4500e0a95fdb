package io.shardwright.internal.fs;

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

/** The calls that the store makes on one file system. Paths are qualified. Thread-safe. */
public interface Volume extends Closeable {
  /** Returns the volume that holds a qualified path. */
  static Volume of(Path path, Configuration configuration) {
    return Locations.isLocal(path) ? new LocalVolume() : new ResolvingVolume(configuration);
  }

  /** A file or folder. For a symbolic link, the other values are its target's. */
  record Entry(Path path, boolean folder, boolean link, long length, Instant modified) {
    public String name() {
      return path.getName();
    }

    Entry at(Path other) {
      return new Entry(other, folder, link, length, modified);
    }
  }

  /** Returns a folder's entries by name, with mount points; none if there is no such folder. */
  List<Entry> list(Path folder) throws IOException;

  Optional<Entry> find(Path path) throws IOException;

  /** Returns the path with local symbolic links and ViewFS mounts resolved. It need not exist. */
  Path realPath(Path path) throws IOException;

  /** Returns a folder for reading by position. */
  Directory directory(Path folder) throws IOException;

  /**
   * Opens a file for one pass.
   *
   * @throws java.nio.file.NoSuchFileException if there is none
   */
  InputStream read(Path file) throws IOException;

  /** Returns a file's CRC-32C if the file system can tell it without sending the content. */
  OptionalInt storedChecksum(Path file) throws IOException;

  /**
   * Lets this process see all that others have completed at or below a path. It costs a call only
   * where reads go to an observer NameNode, which may lag.
   */
  void refresh(Path path) throws IOException;

  /** Creates a folder and its parents, unless they exist. */
  void makeFolder(Path folder) throws IOException;

  /**
   * Creates a file, and its folder if need be. The file is durable once it is closed.
   *
   * @param replication the number of replicas; 0 for the file system's default
   */
  OutputStream create(Path file, short replication) throws IOException;

  /** Returns whether {@link #rename} and {@link #publish} are atomic at a path. */
  boolean renamesAtomically(Path where) throws IOException;

  /** Fails, with the reason, unless {@link #publish} is atomic here. */
  default void requireAtomicPublish(Path where) throws IOException {
    if (!renamesAtomically(where)) {
      throw new IOException(
          "Cannot write to a store at "
              + where
              + ": its file system is not known to create a file atomically, so two deploys could"
              + " overwrite each other's commit. Use an hdfs:// path or the local disk.");
    }
  }

  /**
   * Gives a finished file a name that must not exist, in one atomic step. The old name may remain.
   *
   * @return false if the name is taken
   */
  boolean publish(Path file, Path target) throws IOException;

  /**
   * Renames a file or folder, never into a folder at the target. Where that is not {@linkplain
   * #renamesAtomically atomic}, it checks first and then calls Hadoop's plain rename.
   *
   * @throws java.nio.file.FileAlreadyExistsException if the target exists
   * @throws java.nio.file.NoSuchFileException if the source or the target's parent is missing
   */
  void rename(Path source, Path target) throws IOException;

  /** Deletes a file or a whole folder, if it exists. Links are removed, never followed. */
  void delete(Path path) throws IOException;

  /** Deletes a folder if it is empty, and returns whether it is gone. */
  boolean deleteIfEmpty(Path folder) throws IOException;

  /** Sets the time of last modification. */
  void touch(Path path, Instant time) throws IOException;

  /** Sets the group, unless the path has it already. */
  void setGroup(Path path, String group) throws IOException;

  /** Sets the nine permission bits, unless the path has them already. */
  void setMode(Path path, int mode) throws IOException;

  /** Sets the number of replicas, where there is such a thing. */
  void setReplication(Path file, short replication) throws IOException;
}
