package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Folder;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A file system for the contract suite to run on. */
interface Ground {
  Configuration configuration();

  /** Returns a folder that no test has used. */
  Folder newFolder() throws IOException;

  /** Returns a group that this user can give files to, other than their usual one if possible. */
  String otherGroup() throws IOException;

  default Scene newScene() throws IOException {
    return new Scene(newFolder(), configuration());
  }

  default FileStatus status(Path path) throws IOException {
    return path.getFileSystem(configuration()).getFileStatus(path);
  }
}
