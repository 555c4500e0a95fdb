package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Describes a folder of shard folders that no build of ours has written. It changes nothing. */
final class ContentScan {
  private final Folder folder;
  private final Map<String, List<Volume.FileEntry>> shards = new TreeMap<>();

  /** Lists the files. Beside the shards, names that start with '_' or '.' are left out. */
  ContentScan(Folder folder) throws IOException {
    this.folder = folder;
    if (folder.has(Manifest.FILE_NAME)) {
      throw refusal("it has a manifest already. Deploy it without --content");
    }
    for (Volume.FileEntry entry : folder.list()) {
      if (entry.name().startsWith("_") || entry.name().startsWith(".")) {
        continue;
      }
      if (!entry.folder()) {
        throw refusal(
            "the file '" + entry.name() + "' is in no shard. Put each shard's files in a folder");
      }
      shards.put(entry.name(), filesOf(entry.name()));
    }
    if (shards.isEmpty()) {
      throw refusal(folder.exists() ? "it has no shard folders" : "it does not exist");
    }
  }

  /** Reads every file for its checksum. */
  Manifest manifest(String kind, int threads) throws IOException, InterruptedException {
    Map<Volume.FileEntry, FileInfo> described = new ConcurrentHashMap<>();
    shards
        .values()
        .forEach(
            files -> files.forEach(file -> described.put(file, new FileInfo(file.name(), 0, 0))));
    manifest(kind, described); // A bad name is refused before any file is read.
    Parallel.run(
        threads,
        described.keySet().stream()
            .<IoTask>map(file -> () -> described.put(file, describe(file)))
            .toList());
    return manifest(kind, described);
  }

  /** Returns a report that dates the content by its newest file. */
  BuildReport report() {
    Instant newest =
        shards.values().stream()
            .flatMap(List::stream)
            .map(Volume.FileEntry::modified)
            .max(Comparator.naturalOrder())
            .orElse(Instant.EPOCH);
    return new BuildReport(newest, newest, Map.of(), Map.of());
  }

  private Manifest manifest(String kind, Map<Volume.FileEntry, FileInfo> described)
      throws IOException {
    try {
      List<ShardInfo> infos = new ArrayList<>();
      shards.forEach(
          (name, files) ->
              infos.add(ShardInfo.of(name, 0, files.stream().map(described::get).toList())));
      return Manifest.ofContent(kind, infos);
    } catch (IllegalArgumentException e) {
      throw refusal(
          e.getMessage() + ". Use ASCII letters, digits, '.', '-' and '_', with no dot first");
    }
  }

  private List<Volume.FileEntry> filesOf(String shard) throws IOException {
    List<Volume.FileEntry> files = new ArrayList<>();
    for (Volume.FileEntry entry : folder.resolve(shard).list()) {
      if (entry.folder()) {
        throw refusal(
            "'" + shard + "/" + entry.name() + "' is a folder, and a shard holds only files");
      }
      if (!ShardSet.isHadoopChecksum(entry.name())) {
        files.add(entry);
      }
    }
    return files;
  }

  private FileInfo describe(Volume.FileEntry file) throws IOException {
    CRC32C checksum = new CRC32C();
    try (InputStream in = new CheckedInputStream(folder.volume().read(file.path()), checksum)) {
      long length = in.transferTo(OutputStream.nullOutputStream());
      return new FileInfo(file.name(), length, (int) checksum.getValue());
    }
  }

  private IOException refusal(String reason) {
    return new IOException("Cannot deploy " + folder + " as content: " + reason + ".");
  }
}
