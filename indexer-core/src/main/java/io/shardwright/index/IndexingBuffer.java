package io.shardwright.index;

import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.schema.Schema;
import io.shardwright.search.Term;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The adds and deletes between two flushes. Each gets a sequence number, from 1, in the order in
 * which they take effect. A thread acquires a {@link PerThreadBuffer} to add a document or, during
 * the flush, to write that buffer's segment. It holds no lock while it does either.
 */
final class IndexingBuffer implements Closeable {
  private final List<PerThreadBuffer> buffers = new ArrayList<>();
  private final Deque<PerThreadBuffer> idle = new ArrayDeque<>();
  private final BufferedDeletes deletions = new BufferedDeletes();
  private int inUse;
  private int sequence;
  private int documents;
  private long memory;

  synchronized PerThreadBuffer acquire(Schema schema) {
    PerThreadBuffer buffer = idle.poll();
    if (buffer == null) {
      buffer = new PerThreadBuffer(schema);
      buffers.add(buffer);
    }
    inUse++;
    return buffer;
  }

  /** Gives one sequence number to a buffer's newest document and to the delete of its term. */
  synchronized void recordAdd(PerThreadBuffer buffer, @Nullable Term replaced) {
    buffer.setSequence(++sequence);
    documents++;
    if (replaced != null) {
      memory += deletions.add(replaced, sequence);
    }
  }

  synchronized void release(PerThreadBuffer buffer) {
    memory += buffer.memoryDelta();
    idle.push(buffer);
    markIdle();
  }

  synchronized void delete(Term term) {
    memory += deletions.add(term, ++sequence);
  }

  synchronized boolean hasChanges() {
    return sequence > 0;
  }

  synchronized boolean isFull(WriterSettings settings) {
    return memory >= settings.bufferBytes || documents >= settings.bufferDocuments;
  }

  /**
   * Acquires a buffer in order to write its segment. It is never handed out again.
   *
   * @param wait whether to return null only once no other thread has one either
   */
  synchronized @Nullable PerThreadBuffer acquireForFlush(boolean wait) {
    Monitors.await(this, () -> !wait || !idle.isEmpty() || inUse == 0);
    PerThreadBuffer buffer = idle.poll();
    inUse += buffer == null ? 0 : 1;
    return buffer;
  }

  /** Records that a thread has finished with the buffer that it acquired. */
  synchronized void markIdle() {
    inUse--;
    notifyAll();
  }

  /** Returns the deletions, for use once no thread has a buffer. */
  BufferedDeletes deletions() {
    return deletions;
  }

  /** Returns the written segments, without the documents that later changes here deleted. */
  synchronized List<OpenSegment> segments() throws IOException {
    List<OpenSegment> segments = new ArrayList<>();
    for (PerThreadBuffer buffer : buffers) {
      OpenSegment segment = buffer.segment();
      if (segment != null) {
        segments.add(segment.without(deletions.find(segment.view(), buffer::sequence)));
      }
    }
    return segments;
  }

  @Override
  public synchronized void close() throws IOException {
    Closeables.closeAll(buffers);
  }
}
