package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The storage that the contract tests run on. */
interface StorageUnderTest {
  Configuration configuration();

  /** Returns a folder that no test has used. */
  Folder newFolder() throws IOException;

  default StoreFixture newFixture() throws IOException {
    return new StoreFixture(newFolder(), configuration());
  }

  default FileStatus status(Path path) throws IOException {
    return path.getFileSystem(configuration()).getFileStatus(path);
  }
}
