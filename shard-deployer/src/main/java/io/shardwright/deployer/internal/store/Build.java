package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Checksums;
import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.bytes.Sha256;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** A finished build, or a version in a store: its folder and what its own files say about it. */
public final class Build {
  private final Folder folder;
  private final Manifest manifest;
  private final BuildReport report;
  private final byte[] manifestBytes;
  private final byte[] reportBytes;
  private final boolean ownManifest;

  /**
   * A file that belongs to a build.
   *
   * @param shard its folder; empty for a file at the top
   */
  public record FileRef(String shard, FileInfo file) {
    /** Returns its path in a build's folder. */
    public Path in(Folder build) {
      return (shard.isEmpty() ? build : build.resolve(shard)).child(file.name());
    }
  }

  private Build(Folder folder, byte[] manifestBytes, byte[] reportBytes, boolean ownManifest)
      throws IOException {
    this.ownManifest = ownManifest;
    this.folder = folder;
    this.manifestBytes = manifestBytes;
    this.reportBytes = reportBytes;
    manifest = Manifest.read(input(Manifest.FILE_NAME, manifestBytes));
    report = BuildReport.read(input(BuildReport.FILE_NAME, reportBytes));
  }

  /** Reads a build's manifest and report. */
  public static Build at(Folder folder) throws IOException {
    return new Build(
        folder, read(folder, Manifest.FILE_NAME), read(folder, BuildReport.FILE_NAME), true);
  }

  /** Describes a folder of shard folders. Its manifest and its report exist only in the store. */
  public static Build ofContent(Folder folder, String kind, int threads)
      throws IOException, InterruptedException {
    ContentScan scan = new ContentScan(folder);
    Directory memory = new MemoryDirectory();
    scan.manifest(kind, threads).write(memory);
    scan.report().write(memory);
    return new Build(
        folder, read(memory, Manifest.FILE_NAME), read(memory, BuildReport.FILE_NAME), false);
  }

  /** Reads a version, whose manifest must be the one that was committed. */
  public static Build of(Store store, VersionRecord version) throws IOException {
    return of(store, version.folder(), version.manifestDigest());
  }

  /** Reads the version in a folder, whose manifest must have a digest. */
  public static Build of(Store store, FolderName folder, String digest) throws IOException {
    Build build = at(store.folderOf(folder));
    if (!build.digest().equals(digest)) {
      throw new CorruptIndexException(
          build.describe(Manifest.FILE_NAME), "it belongs to another build");
    }
    return build;
  }

  public Folder folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  public BuildReport report() {
    return report;
  }

  /** Returns the SHA-256 of the manifest. Builds with the same content have the same one. */
  public String digest() {
    return Sha256.hex(manifestBytes);
  }

  /** Returns the SHA-256 of the report, which tells two runs with the same content apart. */
  public String reportDigest() {
    return Sha256.hex(reportBytes);
  }

  /** Returns false for content, whose folder has no manifest. */
  public boolean hasOwnManifest() {
    return ownManifest;
  }

  /** Returns whether a folder holds this very build's manifest and report. */
  public boolean isIn(Folder other) throws IOException {
    other.volume().refresh(other.path());
    try {
      return Arrays.equals(other.read(Manifest.FILE_NAME), manifestBytes)
          && Arrays.equals(other.read(BuildReport.FILE_NAME), reportBytes);
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Returns whether a folder has a report with a digest. */
  public static boolean hasReport(Folder folder, String digest) throws IOException {
    try {
      return Sha256.hex(folder.read(BuildReport.FILE_NAME)).equals(digest);
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Returns the shards' files, the longest first, which keeps all threads busy to the end. */
  public List<FileRef> shardFiles() {
    return manifest.folders().stream()
        .flatMap(shard -> shard.files().stream().map(file -> new FileRef(shard.name(), file)))
        .sorted(Comparator.comparingLong(ref -> -ref.file().length()))
        .toList();
  }

  /** Returns the files at the top, with their content, in the order in which to write them. */
  public Map<FileRef, byte[]> topFiles() throws IOException {
    Map<FileRef, byte[]> refs = new LinkedHashMap<>();
    for (Map.Entry<String, byte[]> file :
        List.of(
            Map.entry(Manifest.FILE_NAME, manifestBytes),
            Map.entry(BuildReport.FILE_NAME, reportBytes),
            Map.entry(ShardSet.SUCCESS_FILE, new byte[0]))) {
      FileInfo info = FileInfo.of(file.getKey(), input(file.getKey(), file.getValue()));
      refs.put(new FileRef("", info), file.getValue());
    }
    return refs;
  }

  List<FileRef> files() throws IOException {
    List<FileRef> refs = new ArrayList<>(shardFiles());
    refs.addAll(topFiles().keySet());
    return refs;
  }

  /** Gives its files and folders a group and a mode. */
  public void apply(FileAccess access) throws IOException {
    for (FileRef ref : files()) {
      access.applyToFile(folder.volume(), ref.in(folder));
    }
    for (ShardInfo shard : manifest.folders()) {
      access.applyToFolder(folder.resolve(shard.name()));
    }
    access.applyToFolder(folder);
  }

  /** Verifies that the shards' files are there, with their lengths. */
  public void verifyLengths() throws IOException {
    for (FileRef ref : shardFiles()) {
      Checksums.verifyLength(folder.volume(), ref.in(folder), ref.file());
    }
  }

  /** Verifies the lengths and checksums of the shards' files. */
  public void verify(int threads) throws IOException, InterruptedException {
    List<IoTask> tasks = new ArrayList<>();
    for (FileRef ref : shardFiles()) {
      tasks.add(() -> Checksums.verify(folder.volume(), ref.in(folder), ref.file()));
    }
    Parallel.run(threads, tasks);
  }

  private IndexInput input(String name, byte[] bytes) {
    return new ArrayInput(describe(name), bytes);
  }

  private String describe(String name) {
    return Locations.describe(folder.child(name));
  }

  private static byte[] read(Directory memory, String name) throws IOException {
    try (IndexInput input = memory.open(name)) {
      byte[] bytes = new byte[Math.toIntExact(input.length())];
      input.read(0, bytes, 0, bytes.length);
      return bytes;
    }
  }

  private static byte[] read(Folder folder, String name) throws IOException {
    try {
      return folder.read(name);
    } catch (NoSuchFileException e) {
      throw new CorruptIndexException(Locations.describe(folder.child(name)), "it is missing", e);
    }
  }
}
