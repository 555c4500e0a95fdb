package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.FileAccess;
import java.util.List;

/**
 * How to deploy.
 *
 * @param replication the number of HDFS replicas of the shards' files; 0 for the default
 * @param threads how many files to upload or verify at once
 * @param move whether the build leaves its place
 */
public record DeploySettings(
    List<Gate> gates, FileAccess access, short replication, int threads, boolean move) {
  /** Enough to fill a network link, in some 50 MB of heap. */
  public static final int DEFAULT_THREADS = 8;
}
