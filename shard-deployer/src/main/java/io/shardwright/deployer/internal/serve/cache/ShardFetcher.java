package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Download;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;

/** Gets a shard's files onto the disk: by keeping, else by linking, else by copying. */
final class ShardFetcher {
  private final DataDirectory directory;
  private final Object disk;
  private final LongSupplier freeBytes;
  private final Set<VersionKey> withMetadata = new HashSet<>();

  ShardFetcher(DataDirectory directory, Object disk, LongSupplier freeBytes) {
    this.directory = directory;
    this.disk = disk;
    this.freeBytes = freeBytes;
  }

  /** Returns the shard's folder, in which every file has just been verified. */
  Path fetch(StoredVersion version, ShardInfo shard) throws IOException {
    LocalVersion copy = directory.localVersion(version.key());
    Path folder = copy.shard(shard.name());
    List<LocalVersion> others;
    synchronized (disk) {
      try {
        // A file that differs from the manifest is replaced, which must not happen elsewhere.
        for (Path own : List.of(copy.folder(), folder)) {
          if (Files.isSymbolicLink(own)) {
            throw new IOException(own + " is a symbolic link. Remove it");
          }
        }
        if (!withMetadata.contains(version.key()) || !copy.hasManifest()) {
          copy.writeMetadata(version);
          withMetadata.add(version.key());
        }
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw new IOException("Cannot write to " + copy.folder() + ": " + IoErrors.reason(e), e);
      }
      others = directory.localVersions(version.key().index());
    }
    List<FileInfo> missing = new ArrayList<>();
    for (FileInfo file : shard.files()) {
      Path target = folder.resolve(file.name());
      if (!Download.isIntact(target, file) && !link(others, shard, file, target)) {
        missing.add(file);
      }
    }
    requireSpace(shard, missing);
    for (FileInfo file : missing) {
      download(version.source().resolve(shard.name()), file, folder.resolve(file.name()));
    }
    return folder;
  }

  /** Takes over the file of the same shard and name in another version, if it is the same. */
  private boolean link(List<LocalVersion> others, ShardInfo shard, FileInfo file, Path target)
      throws IOException {
    Files.deleteIfExists(target);
    for (LocalVersion other : others) {
      Path existing = other.shard(shard.name()).resolve(file.name());
      try {
        synchronized (disk) {
          if (Files.size(existing) != file.length()) {
            continue;
          }
          Files.createLink(target, existing);
        }
      } catch (IOException | UnsupportedOperationException e) {
        continue; // That version has no such file, or the disk has no hard links.
      }
      if (Download.isIntact(target, file)) {
        return true;
      }
      Files.delete(target);
    }
    return false;
  }

  private void requireSpace(ShardInfo shard, List<FileInfo> missing) throws IOException {
    long needed = missing.stream().mapToLong(FileInfo::length).sum();
    long free = freeBytes.getAsLong();
    if (needed > free) {
      throw new IOException(
          "The disk of %s is full: %s needs %s, and %s is free. Make space there."
              .formatted(directory.path(), shard.name(), Units.bytes(needed), Units.bytes(free)));
    }
  }

  /** A file needs no temporary name: after a crash it is verified like any other. */
  private static void download(Folder shard, FileInfo file, Path target) throws IOException {
    try {
      Download.file(shard, file, target);
    } catch (IOException e) {
      Files.deleteIfExists(target);
      throw e instanceof CorruptIndexException
          ? e
          : new IOException(
              "Cannot copy %s to %s: %s"
                  .formatted(shard.resolve(file.name()), target, IoErrors.reason(e)),
              e);
    }
  }
}
