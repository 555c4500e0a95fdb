package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes commits, and deletes those that the commit policy does not keep. Not thread-safe. */
final class CommitWriter {
  private final IndexFileDeleter files;
  private final Directory directory;
  private final CommitPolicy policy;
  private final List<Commit> kept;

  /** The commit that the writer's segments descend from; an empty one for a new index. */
  private Commit last;

  private boolean wroteLast;

  CommitWriter(IndexFileDeleter files, CommitPolicy policy, List<Commit> existing, Commit base) {
    this.files = files;
    this.policy = policy;
    directory = files.directory;
    kept = new ArrayList<>(existing);
    last = base;
    kept.forEach(commit -> files.incRef(commit.fileNames()));
  }

  IndexCommit last() {
    return new IndexCommit(directory, last);
  }

  boolean wroteAny() {
    return wroteLast;
  }

  /**
   * Commits a snapshot, unless that is what the last call did. The first call always writes: the
   * commit found on opening may be one whose rename failed, and so is visible but not durable.
   */
  void write(IndexSnapshot snapshot, Map<String, String> userData) throws IOException {
    List<SegmentEntry> entries = writeDeletions(snapshot);
    if (wroteLast && entries.equals(last.segments()) && userData.equals(last.userData())) {
      return;
    }
    Commit commit =
        new Commit(
            last.generation() + 1, files.nextSegment(), snapshot.schema(), entries, userData);
    List<Commit> expired = expired();
    // Referenced before the rename, which may take effect and still throw.
    files.incRef(commit.fileNames());
    commit.write(directory, wroteLast ? Set.copyOf(last.fileNames()) : Set.of());
    kept.add(commit);
    last = commit;
    wroteLast = true;
    for (Commit old : expired) {
      if (IndexFileDeleter.tryDelete(directory, old.name())) {
        kept.remove(old);
        files.decRef(old.fileNames());
      }
    }
  }

  private List<SegmentEntry> writeDeletions(IndexSnapshot snapshot) throws IOException {
    Map<FileInfo, SegmentEntry> committed = new HashMap<>();
    last.segments().forEach(entry -> committed.put(entry.file(), entry));
    long generation = last.generation() + 1;
    List<SegmentEntry> entries = new ArrayList<>();
    for (OpenSegment segment : snapshot.segments()) {
      FileInfo file = segment.shared().file;
      SegmentEntry entry =
          committed.getOrDefault(file, new SegmentEntry(file, segment.view().maxDoc()));
      // Deletions only grow, so an equal count means an equal set.
      if (entry.numDocs() != segment.view().numDocs()) {
        // A failed attempt at this generation may have left a file of the name.
        directory.delete(IndexFiles.deletions(file.name(), generation));
        entry = entry.writeDeletions(directory, generation, segment.view().deleted());
      }
      entries.add(entry);
    }
    return entries;
  }

  private List<Commit> expired() {
    return IntStream.range(0, kept.size())
        .filter(i -> !policy.keeps(new IndexCommit(directory, kept.get(i)), kept.size() - i))
        .mapToObj(kept::get)
        .toList();
  }
}
