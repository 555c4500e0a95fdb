package io.shardwright.index;

import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.index.merge.SegmentMerger;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.merge.Merge;
import io.shardwright.merge.MergePolicy;
import io.shardwright.merge.SegmentSize;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a writer's merges, in the calling thread or in the background. The number of pending merges
 * is limited. At the limit, a caller with another merge to start waits, which keeps indexing from
 * getting ahead of merging.
 */
final class MergeScheduler {
  /** How many merges may queue for a thread, so that one long merge does not stall indexing. */
  private static final int BACKLOG = 4;

  private final Schema schema;
  private final MergePolicy policy;
  private final IndexFileDeleter files;
  private final SegmentList segments;
  private final FailureTracker failure;
  private final @Nullable ExecutorService background;
  private final int maxPending;

  /** The sources of the policy's merges that have been claimed and have not ended. */
  private final Set<List<OpenSegment>> pending = new HashSet<>();

  private boolean forcing;
  private boolean paused;
  private volatile boolean cancelled;

  MergeScheduler(
      Schema schema,
      WriterSettings settings,
      IndexFileDeleter files,
      SegmentList segments,
      FailureTracker failure) {
    this.schema = schema;
    this.files = files;
    this.segments = segments;
    this.failure = failure;
    policy = settings.mergePolicy;
    int threads = settings.mergeThreads;
    background =
        threads == 0 ? null : Executors.newFixedThreadPool(threads, Daemons.named("merge"));
    maxPending = threads == 0 ? 1 : threads + BACKLOG;
  }

  /** Starts the merges that the policy asks for. Without merge threads, it runs them here. */
  void maybeMerge() throws IOException {
    failure.guard(() -> maybeMerge(true));
    failure.check();
  }

  /** Waits for the merges that are pending now, but not for those that follow from them. */
  synchronized void awaitPending() {
    List<List<OpenSegment>> awaited = List.copyOf(pending);
    Monitors.await(this, () -> awaited.stream().noneMatch(pending::contains));
  }

  /** Waits until no merge is pending, and the policy asks for no more. */
  void awaitAll() throws IOException {
    maybeMerge();
    synchronized (this) {
      Monitors.await(this, pending::isEmpty);
    }
    requireCompleted();
  }

  /** Waits until no merge is pending, then chooses merges and runs them in the calling thread. */
  void force(Function<List<SegmentSize>, List<Merge>> choice) throws IOException {
    synchronized (this) {
      Monitors.await(this, () -> !forcing);
      forcing = true;
    }
    try {
      for (List<OpenSegment> sources : claimExclusively(choice)) {
        merge(sources);
        segments.noteChange();
      }
    } finally {
      synchronized (this) {
        forcing = false;
        notifyAll();
      }
    }
    requireCompleted();
  }

  /** Makes running merges give up, and starts no more. */
  synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }

  /** Cancels, and returns once no thread touches a file. */
  synchronized void close() {
    cancel();
    Monitors.await(this, pending::isEmpty);
    if (background != null) {
      background.shutdown();
    }
  }

  private void maybeMerge(boolean mayWait) {
    for (List<OpenSegment> next = claimNext(mayWait); next != null; next = claimNext(mayWait)) {
      List<OpenSegment> sources = next;
      if (background == null) {
        runPending(sources);
        continue;
      }
      try {
        background.execute(() -> runPending(sources));
      } catch (RuntimeException | Error e) {
        removePending(sources);
        throw e;
      }
    }
  }

  private synchronized @Nullable List<OpenSegment> claimNext(boolean mayWait) {
    Monitors.await(
        this,
        () ->
            !mayWait
                || isStopped()
                || pending.size() < maxPending
                || policy.nextMerge(segments.sizes()).isEmpty());
    // A merge thread that asks for follow-up merges still counts as pending, so allow one more.
    if (isStopped() || paused || pending.size() >= maxPending + (mayWait ? 0 : 1)) {
      return null;
    }
    List<List<OpenSegment>> chosen =
        segments.claim(sizes -> policy.nextMerge(sizes).stream().toList());
    pending.addAll(chosen);
    return chosen.isEmpty() ? null : chosen.get(0);
  }

  private synchronized List<List<OpenSegment>> claimExclusively(
      Function<List<SegmentSize>, List<Merge>> choice) throws IOException {
    paused = true;
    Monitors.await(this, pending::isEmpty);
    paused = false;
    requireCompleted();
    return segments.claim(choice);
  }

  private void runPending(List<OpenSegment> sources) {
    try {
      merge(sources);
      if (background != null) {
        maybeMerge(false);
      }
    } catch (RuntimeException | Error e) {
      failure.record(e);
    } finally {
      removePending(sources);
    }
  }

  private synchronized void removePending(List<OpenSegment> sources) {
    pending.remove(sources);
    notifyAll();
  }

  /** Records a failure instead of throwing it. A rollback or a close deletes the partial file. */
  private void merge(List<OpenSegment> sources) {
    try {
      abortIfStopped();
      SegmentMerger merger =
          new SegmentMerger(sources.stream().map(OpenSegment::view).toList(), this::abortIfStopped);
      FileInfo file =
          merger.write(schema.fields(), files.directory, files.newSegmentName(), files.directory);
      try (OpenSegment merged = files.open(new SegmentEntry(file, merger.maxDoc()))) {
        segments.replace(sources, merger, merged);
      }
    } catch (IOException | RuntimeException | Error e) {
      if (!(cancelled && e instanceof CancellationException)) {
        failure.record(e);
      }
    }
  }

  private void requireCompleted() throws IOException {
    failure.check();
    if (cancelled) {
      throw new CancellationException("The writer was closed or rolled back during the merge");
    }
  }

  private void abortIfStopped() {
    if (isStopped()) {
      throw new CancellationException();
    }
  }

  private boolean isStopped() {
    return cancelled || failure.happened();
  }
}
