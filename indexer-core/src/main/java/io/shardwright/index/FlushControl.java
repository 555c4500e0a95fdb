package io.shardwright.index;

import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.Term;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Sends the changes of many threads to the active indexing buffer, and flushes one buffer at a
 * time. The thread that finds the buffer full swaps in a new one and completes the flush. Other
 * threads that arrive meanwhile each write one of its segments, so flushing is as parallel as
 * indexing. If the new buffer fills before the flush ends, indexing stalls.
 */
final class FlushControl implements Closeable {
  private final Schema schema;
  private final WriterSettings settings;
  private final IndexFileDeleter files;
  private final SegmentList segments;
  private final FailureTracker failure;
  private IndexingBuffer active = new IndexingBuffer();
  private volatile @Nullable IndexingBuffer flushing;
  private long flushCount;

  FlushControl(
      Schema schema,
      WriterSettings settings,
      IndexFileDeleter files,
      SegmentList segments,
      FailureTracker failure) {
    this.schema = schema;
    this.settings = settings;
    this.files = files;
    this.segments = segments;
    this.failure = failure;
  }

  /** Adds a document and deletes the older ones that have a term: both or neither. */
  void add(Document document, @Nullable Term replaced) throws IOException {
    IndexingBuffer buffer;
    PerThreadBuffer perThread;
    synchronized (this) {
      buffer = active;
      perThread = buffer.acquire(schema);
    }
    try {
      perThread.add(document);
      buffer.recordAdd(perThread, replaced);
    } catch (IOException | RuntimeException | Error e) {
      if (!(e instanceof RuntimeException) || perThread.hasPartialDocument()) {
        failure.record(e);
      }
      throw e;
    } finally {
      buffer.release(perThread);
    }
  }

  synchronized void delete(Term term) {
    active.delete(term);
  }

  synchronized boolean hasChanges() {
    return flushing != null || active.hasChanges();
  }

  /** Helps with a running flush. Then flushes if the buffer is full, and returns whether it did. */
  boolean flushIfFull() throws IOException {
    IndexingBuffer pending = flushing;
    if (pending != null) {
      writeBuffers(pending, false);
    }
    IndexingBuffer buffer;
    synchronized (this) {
      Monitors.await(this, () -> flushing == null || !active.isFull(settings));
      if (!active.isFull(settings)) {
        return false;
      }
      buffer = swapActive();
    }
    flushAndPublish(buffer);
    return true;
  }

  /** Returns once all changes made so far are in the list of segments. */
  void flush() throws IOException {
    IndexingBuffer buffer;
    synchronized (this) {
      long wanted = flushCount + (flushing == null ? 1 : 2);
      Monitors.await(this, () -> flushing == null || flushCount >= wanted);
      if (flushCount >= wanted) {
        failure.check();
        return;
      }
      buffer = swapActive();
    }
    flushAndPublish(buffer);
  }

  /** Drops the buffered changes. No call may be under way. */
  @Override
  public synchronized void close() throws IOException {
    active.close();
  }

  private IndexingBuffer swapActive() {
    IndexingBuffer buffer = active;
    active = new IndexingBuffer();
    flushing = buffer;
    return buffer;
  }

  private void flushAndPublish(IndexingBuffer buffer) throws IOException {
    try (buffer) {
      writeBuffers(buffer, true);
      if (buffer.hasChanges()) {
        failure.guard(() -> segments.apply(buffer.deletions(), buffer.segments()));
      }
    } finally {
      synchronized (this) {
        flushing = null;
        flushCount++;
        notifyAll();
      }
    }
  }

  /** Continues after a failure, since the buffer cannot be closed while a thread still uses it. */
  private void writeBuffers(IndexingBuffer buffer, boolean untilAllAreWritten) throws IOException {
    for (PerThreadBuffer perThread = buffer.acquireForFlush(untilAllAreWritten);
        perThread != null;
        perThread = buffer.acquireForFlush(untilAllAreWritten)) {
      try {
        failure.check();
        perThread.write(files);
      } catch (IOException | RuntimeException | Error e) {
        failure.record(e);
      } finally {
        buffer.markIdle();
      }
    }
    failure.check();
  }
}
