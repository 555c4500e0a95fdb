package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Turns the verified files of a shard into what answers calls. There is one for each format. */
public interface ShardOpener {
  /**
   * Opens a shard and warms it. The result is shared by threads, and is closed when its last handle
   * is. It must not change the files, which other versions may share, nor read them after it is
   * closed.
   */
  Closeable open(Manifest manifest, ShardInfo shard, Path folder) throws IOException;
}
