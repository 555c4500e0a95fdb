package io.shardwright.index;

import io.shardwright.internal.index.check.SegmentChecker;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Verifies an index: every checksum, and that every structure decodes and agrees with the rest. */
public final class IndexChecker {
  private IndexChecker() {}

  /**
   * Checks a directory's newest commit. A writer may be at work meanwhile.
   *
   * @throws io.shardwright.store.CorruptIndexException naming the first damaged file
   * @throws java.nio.file.NoSuchFileException naming the first missing one
   */
  public static void check(Directory directory) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.openLatest(directory, null)) {
      check(snapshot);
    }
  }

  /** Checks a commit that its directory still keeps, as {@link #check(Directory)} does. */
  public static void check(IndexCommit commit) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(commit, null)) {
      check(snapshot);
    }
  }

  private static void check(IndexSnapshot snapshot) throws IOException {
    IndexCommit commit = snapshot.commit().orElseThrow();
    List<String> names = commit.fileNames();
    if (Set.copyOf(names).size() != names.size()
        || IndexFiles.nextSegment(names) > commit.content().nextSegment()) {
      throw new CorruptIndexException(
          commit.toString(), "it lists a file twice, or one whose number is still to be given out");
    }
    for (OpenSegment open : snapshot.segments()) {
      SharedSegment shared = open.shared();
      SegmentChecker.check(shared.segment, snapshot.schema());
      shared.file.verify(shared.segment.input());
    }
  }
}
