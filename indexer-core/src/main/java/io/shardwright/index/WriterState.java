package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.merge.Merge;
import io.shardwright.merge.MergePolicy;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.Query;
import io.shardwright.search.Term;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The buffers, segments and merges of a writer. A rollback replaces all of them at once. */
final class WriterState implements Closeable {
  final FailureTracker failure = new FailureTracker();
  final IndexFileDeleter files;
  private final MergePolicy policy;
  private final SegmentList segments;
  private final FlushControl flushControl;
  private final MergeScheduler merges;
  private final CommitWriter commits;
  private volatile long committedChanges;
  private boolean closed;

  /**
   * Starts from the directory's newest commit, and deletes the files that a crash left.
   *
   * @param replacedGeneration the commit that {@link OpenMode#REPLACE} discards, or 0
   * @param nextSegment the lowest number that a new segment may get
   */
  WriterState(
      Directory directory,
      Schema schema,
      WriterSettings settings,
      long replacedGeneration,
      long nextSegment)
      throws IOException {
    policy = settings.mergePolicy;
    List<Commit> existing = Commit.all(directory);
    IndexFileDeleter.deleteUnreferenced(directory, existing);
    Commit base = new Commit(replacedGeneration, 0, schema, List.of());
    long next = Math.max(nextSegment, IndexFiles.nextSegment(directory.list()));
    for (Commit commit : existing) {
      base = commit.generation() > replacedGeneration ? commit : base;
      next = Math.max(next, commit.nextSegment());
    }
    files = new IndexFileDeleter(directory, next);
    commits = new CommitWriter(files, settings.commitPolicy, existing, base);
    segments = new SegmentList(schema, openSegments(base));
    flushControl = new FlushControl(schema, settings, files, segments, failure);
    merges = new MergeScheduler(schema, settings, files, segments, failure);
  }

  void add(Document document, @Nullable Term replacedGeneration) throws IOException {
    flushControl.add(document, replacedGeneration);
    flushIfFull();
  }

  void delete(Term term) throws IOException {
    flushControl.delete(term);
    flushIfFull();
  }

  long delete(Query query) throws IOException {
    flushControl.flush();
    long count = segments.delete(query);
    merges.maybeMerge();
    return count;
  }

  void addAll(List<OpenSegment> others) throws IOException {
    flushControl.flush();
    failure.guard(() -> SegmentCopier.append(others, files, segments));
    merges.maybeMerge();
  }

  void flush() throws IOException {
    flushControl.flush();
    merges.maybeMerge();
  }

  IndexSnapshot snapshot() throws IOException {
    flush();
    return segments.snapshot();
  }

  void forceMerge(int maxSegments) throws IOException {
    flushControl.flush();
    merges.force(sizes -> policy.forcedMerges(sizes, maxSegments));
  }

  void forceMergeDeletions() throws IOException {
    flushControl.flush();
    merges.force(
        sizes -> IntStream.range(0, sizes.size()).mapToObj(i -> new Merge(i, i + 1)).toList());
  }

  void awaitMerges() throws IOException {
    merges.awaitAll();
  }

  /** Commits, with new user data or, given null, with that of the last commit. */
  synchronized IndexCommit commit(@Nullable Map<String, String> userData) throws IOException {
    flush();
    if (!commits.wroteAny()) {
      // Otherwise a writer that commits once and closes would abort every merge that it starts.
      merges.awaitPending();
    }
    long changes = segments.changes();
    try (IndexSnapshot snapshot = segments.snapshot()) {
      Map<String, String> data = userData == null ? commits.last().userData() : userData;
      failure.guard(() -> commits.write(snapshot, data));
    }
    committedChanges = changes;
    return commits.last();
  }

  boolean hasUncommittedChanges() {
    return flushControl.hasChanges() || segments.changes() != committedChanges;
  }

  void cancelMerges() {
    merges.cancel();
  }

  /** Releases all resources, and deletes no file. No other call may be running. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      merges.close();
      files.stop();
      Closeables.closeAll(List.of(flushControl, segments));
    }
  }

  private void flushIfFull() throws IOException {
    if (flushControl.flushIfFull()) {
      merges.maybeMerge();
    }
  }

  private List<OpenSegment> openSegments(Commit commit) throws IOException {
    List<OpenSegment> opened = new ArrayList<>();
    try {
      for (SegmentEntry entry : commit.segments()) {
        opened.add(files.open(entry));
      }
      return opened;
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, opened);
      throw e;
    }
  }
}
