package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A path on the file system that holds it, below any ViewFS mount table. Use the two together:
 * where a mount table has taken over the scheme {@code hdfs}, the path alone may lead elsewhere.
 * The file system is shared, and must not be closed.
 */
public record ResolvedPath(FileSystem fileSystem, Path path) {
  /**
   * Resolves a qualified path, which need not exist. One that no mount covers, such as a folder
   * that only holds mount points, stays on the view.
   */
  public static ResolvedPath of(Path path, Configuration configuration) throws IOException {
    return MountTable.of(path.getFileSystem(configuration)).resolve(path);
  }
}
