package io.shardwright.index;

import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.Term;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes changes from many threads into the open batch, and flushes one batch at a time. The thread
 * that seals a batch sees it through; others that come by write a buffer each, so that flushing is
 * as parallel as indexing. When the next batch fills up first, its threads wait.
 */
final class FlushControl implements Closeable {
  private final Schema schema;
  private final WriterSettings settings;
  private final IndexFileDeleter files;
  private final SegmentList segments;
  private final FailureTracker failure;
  private IndexingBuffer open = new IndexingBuffer();
  private volatile @Nullable IndexingBuffer sealed;
  private long flushed;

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
    IndexingBuffer batch;
    PerThreadBuffer buffer;
    synchronized (this) {
      batch = open;
      buffer = batch.borrow(schema);
    }
    try {
      buffer.add(document);
      batch.accept(buffer, replaced);
    } catch (IOException | RuntimeException | Error e) {
      if (!(e instanceof RuntimeException) || buffer.isTorn()) {
        failure.record(e);
      }
      throw e;
    } finally {
      batch.giveBack(buffer);
    }
  }

  synchronized void delete(Term term) {
    open.delete(term);
  }

  synchronized boolean hasChanges() {
    return sealed != null || open.hasChanges();
  }

  /** Helps with a flush that is under way, and starts one if it is due. Returns whether it did. */
  boolean flushIfFull() throws IOException {
    IndexingBuffer flushing = sealed;
    if (flushing != null) {
      writeBuffers(flushing, false);
    }
    IndexingBuffer batch;
    synchronized (this) {
      Monitors.await(this, () -> sealed == null || !open.isFull(settings));
      if (!open.isFull(settings)) {
        return false;
      }
      batch = seal();
    }
    publish(batch);
    return true;
  }

  /** Returns once all changes made so far are in the list of segments. */
  void flush() throws IOException {
    IndexingBuffer batch;
    synchronized (this) {
      long wanted = flushed + (sealed == null ? 1 : 2);
      Monitors.await(this, () -> sealed == null || flushed >= wanted);
      if (flushed >= wanted) {
        failure.check();
        return;
      }
      batch = seal();
    }
    publish(batch);
  }

  /** Drops the buffered changes. No call may be under way. */
  @Override
  public synchronized void close() throws IOException {
    open.close();
  }

  private IndexingBuffer seal() {
    IndexingBuffer batch = open;
    open = new IndexingBuffer();
    sealed = batch;
    return batch;
  }

  private void publish(IndexingBuffer batch) throws IOException {
    try (batch) {
      writeBuffers(batch, true);
      if (batch.hasChanges()) {
        failure.guard(() -> segments.apply(batch.deletions(), batch.segments()));
      }
    } finally {
      synchronized (this) {
        sealed = null;
        flushed++;
        notifyAll();
      }
    }
  }

  /** Goes on after a failure, since a batch cannot be closed while a thread has a buffer of it. */
  private void writeBuffers(IndexingBuffer batch, boolean untilAllAreWritten) throws IOException {
    for (PerThreadBuffer buffer = batch.take(untilAllAreWritten);
        buffer != null;
        buffer = batch.take(untilAllAreWritten)) {
      try {
        failure.check();
        buffer.write(files);
      } catch (IOException | RuntimeException | Error e) {
        failure.record(e);
      } finally {
        batch.finishedWith();
      }
    }
    failure.check();
  }
}
