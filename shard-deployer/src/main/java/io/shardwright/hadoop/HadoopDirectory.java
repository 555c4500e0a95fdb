package io.shardwright.hadoop;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.shard.BuiltIndex;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Opens directories on any Hadoop file system. Remote files are read in place, by position. What
 * was written before a call is visible after it, even where an observer NameNode lags.
 */
public final class HadoopDirectory {
  private HadoopDirectory() {}

  /** Returns the directory at a path. A local one is memory-mapped and has no checksum files. */
  public static Directory of(Path folder, Configuration configuration) throws IOException {
    return tree(folder, configuration).root();
  }

  /** As {@link #of}, but never memory-mapped: for tasks, whose containers count mapped pages. */
  public static Directory unmapped(Path folder, Configuration configuration) throws IOException {
    Directory directory = of(folder, configuration);
    return directory instanceof FileDirectory local
        ? FileDirectory.unmapped(local.folder())
        : directory;
  }

  /** Returns a folder of shards, such as a build's output, for {@link BuiltIndex#open}. */
  public static FolderTree tree(Path folder, Configuration configuration) throws IOException {
    Folder tree = Folder.of(Locations.qualify(folder, configuration), configuration);
    tree.volume().refresh(tree.path());
    return tree;
  }
}
