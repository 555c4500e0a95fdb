package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Checksums;
import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.UUID;

/** Copies shards, or single files of them, from a store to the local disk. */
public final class Download {
  private Download() {}

  /** Makes a local folder hold the shard, verified, or leaves no trace. */
  public static void shard(Folder version, ShardInfo shard, Path target) throws IOException {
    Folder folder = Folder.local(target);
    FileSystemVolume disk = folder.fileSystem();
    if (folder.exists()) {
      for (FileInfo file : shard.files()) {
        Checksums.verify(disk, folder.child(file.name()), file);
      }
      return;
    }
    Folder partial =
        Folder.local(target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID()));
    try {
      disk.makeFolder(partial.path());
      for (FileInfo file : shard.files()) {
        file(version.resolve(shard.name()), file, Locations.toLocal(partial.child(file.name())));
      }
      disk.rename(partial.path(), folder.path());
    } finally {
      IoTask.attempt(() -> disk.delete(partial.path()));
    }
  }

  /**
   * Copies a file of a shard to a new local file, durably, and verifies it on the way. After a
   * failure the caller deletes what was written.
   */
  public static void file(Folder shard, FileInfo file, Path target) throws IOException {
    org.apache.hadoop.fs.Path source = shard.child(file.name());
    Folder local = Folder.local(target);
    try (InputStream in = shard.volume().read(source);
        OutputStream out = local.fileSystem().create(local.path(), (short) 0)) {
      Checksums.copy(in, out, Locations.describe(source), file, bytes -> {});
    }
  }

  /** Reads a local file, and returns whether it has the right length and checksum. */
  public static boolean isIntact(Path file, FileInfo expected) {
    Folder local = Folder.local(file);
    try {
      Checksums.verify(local.volume(), local.path(), expected);
      return true;
    } catch (IOException e) {
      return false; // Missing, damaged or unreadable: all three need a new copy.
    }
  }
}
