package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;

/**
 * A shard of the index that a build starts from. It is only read, and no byte of it reaches the new
 * index without having been compared with its checksum.
 */
public final class BaseShard {

  private final Directory directory;
  private final Runnable progress;
  private final FileInfo commitFile;
  private final Commit commit;

  /**
   * Reads a shard's commit, which names all other files with their checksums.
   *
   * @param files what the manifest lists
   */
  public BaseShard(Directory directory, List<FileInfo> files, Runnable progress)
      throws IOException {
    this.directory = directory;
    this.progress = progress;
    List<Long> generations = IndexFiles.generations(files.stream().map(FileInfo::name).toList());
    if (generations.isEmpty()) {
      throw new CorruptIndexException(
          directory.describe("commit-*.json"), "the manifest lists none");
    }
    long generation = generations.get(generations.size() - 1);
    String name = IndexFiles.commit(generation);
    commitFile = files.stream().filter(file -> file.name().equals(name)).findAny().orElseThrow();
    verify(commitFile);
    commit = Commit.read(directory, generation);
    if (!Set.copyOf(files).containsAll(commit.files())) {
      throw new CorruptIndexException(
          directory.describe(name), "it lists other files than the manifest");
    }
  }

  Commit commit() {
    return commit;
  }

  FileInfo commitFile() {
    return commitFile;
  }

  /** Opens a segment. Its ids, versions and deletions can be trusted; the rest is not checked. */
  SegmentView open(SegmentEntry entry) throws IOException {
    SegmentView view = entry.open(directory);
    try {
      SegmentField ids = view.segment().field(commit.schema().idField());
      if (ids == null) {
        throw view.segment().damaged("its documents have no ids");
      }
      ids.verifyPostings();
      progress.run();
      return view;
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(view.segment()));
      throw e;
    }
  }

  /** Reads a whole file, and fails unless it is the one listed. */
  void verify(FileInfo file) throws IOException {
    copy(file, OutputStream.nullOutputStream());
  }

  /** Puts a file unchanged into another directory, and verifies it. */
  void linkOrCopy(FileInfo file, Directory target) throws IOException {
    if (link(file.name(), target)) {
      verify(file);
      return;
    }
    try (OutputStream out = target.create(file.name())) {
      copy(file, out);
    }
  }

  /** No file of an index ever changes, so two indexes on one disk can share it. */
  private boolean link(String name, Directory target) {
    if (!(directory instanceof FileDirectory from && target instanceof FileDirectory to)) {
      return false;
    }
    try {
      Files.createLink(
          Files.createDirectories(to.folder()).resolve(name),
          from.folder().resolve(name).toRealPath());
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false; // Another disk, or another's file. If it is worse, the copy will say so.
    }
  }

  private void copy(FileInfo file, OutputStream out) throws IOException {
    try (IndexInput input = directory.open(file.name())) {
      file.verifyLength(input);
      if (FileInfo.copy(input, out, progress) != file.checksum()) {
        throw new CorruptIndexException(input.description(), "it does not match its checksum");
      }
    }
  }
}
