package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A volume with real folders, renames and permissions. A store uses them where it has them: to move
 * a build by a rename, to set a group, and to prune when there is no room to write.
 */
public interface FileSystemVolume extends Volume {
  /** Returns the file system that holds a qualified path. */
  static FileSystemVolume of(Path path, Configuration configuration) {
    return Locations.isLocal(path) ? new LocalVolume() : new ResolvingVolume(configuration);
  }

  /** Returns the path with local symbolic links and ViewFS mounts resolved. It need not exist. */
  Path realPath(Path path) throws IOException;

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

  @Override
  default void requireAtomicCreate(Path where) throws IOException {
    if (!renamesAtomically(where)) {
      throw notAtomic(where);
    }
  }

  static IOException notAtomic(Path where) {
    return new IOException(
        "Cannot write to a store at "
            + where
            + ": its file system is not known to create a file atomically, so two deploys could"
            + " overwrite each other's commit. Use an hdfs:// path or the local disk.");
  }

  /** The file's folder must exist by the time of the commit. */
  @Override
  default PendingFile stage(NewFile file, ContentWriter content) throws IOException {
    return StagedFile.write(this, file, content);
  }

  /** A new file also renews its folder's time, which is what release 1.0.0 looks at. */
  @Override
  default void writeMarker(Path file) throws IOException {
    if (find(file).isPresent()) {
      delete(file);
    }
    create(file, (short) 0).close();
  }
}
