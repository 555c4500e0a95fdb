package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the references to a writer's files, from commits and from open segments, and deletes a
 * file when its count reaches zero. A failed delete is tried again later. It also gives out the
 * names of new segments.
 */
final class IndexFileDeleter {
  private static final System.Logger LOG = System.getLogger(IndexFileDeleter.class.getName());

  final Directory directory;
  private final AtomicLong nextSegment;
  private final Map<String, Integer> refCounts = new HashMap<>();
  private final Set<String> pendingDeletes = new HashSet<>();
  private boolean stopped;

  IndexFileDeleter(Directory directory, long nextSegment) {
    this.directory = directory;
    this.nextSegment = new AtomicLong(nextSegment);
  }

  /**
   * Deletes the index files that no commit lists, and leaves other files alone. The caller must
   * hold the write lock, and must not be flushing or merging.
   */
  static void deleteUnreferenced(Directory directory, List<Commit> commits) throws IOException {
    Set<String> needed = new HashSet<>();
    commits.forEach(commit -> needed.addAll(commit.fileNames()));
    for (String name : directory.list()) {
      if (IndexFiles.isData(name) && !needed.contains(name)) {
        tryDelete(directory, name);
      }
    }
  }

  /** Returns whether the file is gone. */
  static boolean tryDelete(Directory directory, String name) {
    try {
      directory.delete(name);
      return true;
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, () -> "Cannot delete " + directory.describe(name), e);
      return false;
    }
  }

  String newSegmentName() {
    return IndexFiles.segment(nextSegment.getAndIncrement());
  }

  long nextSegment() {
    return nextSegment.get();
  }

  /** Opens a segment, whose file stays at least until its last user closes it. */
  OpenSegment open(SegmentEntry entry) throws IOException {
    List<String> name = List.of(entry.file().name());
    BitSet deleted = entry.readDeletions(directory);
    SharedSegment segment = SharedSegment.open(directory, entry, () -> decRef(name));
    incRef(name);
    return new OpenSegment(segment, deleted);
  }

  synchronized void incRef(List<String> names) {
    names.forEach(name -> refCounts.merge(name, 1, Integer::sum));
  }

  synchronized void decRef(List<String> names) {
    if (stopped) {
      return;
    }
    for (String name : names) {
      if (refCounts.computeIfPresent(name, (key, count) -> count == 1 ? null : count - 1) == null) {
        pendingDeletes.add(name);
      }
    }
    pendingDeletes.removeIf(name -> tryDelete(directory, name));
  }

  /** Stops deleting. Readers may stay open after the writer has given up its lock. */
  synchronized void stop() {
    stopped = true;
  }
}
