package io.shardwright.index;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** A segment's open file, with a count of its users. The last one to close it closes the file. */
final class SharedSegment implements Closeable {
  final FileInfo file;
  final Segment segment;
  private final Runnable afterClose;
  private final AtomicInteger users = new AtomicInteger(1);

  private SharedSegment(FileInfo file, Segment segment, Runnable afterClose) {
    this.file = file;
    this.segment = segment;
    this.afterClose = afterClose;
  }

  static SharedSegment open(Directory directory, SegmentEntry entry, Runnable afterClose)
      throws IOException {
    return new SharedSegment(entry.file(), entry.openSegment(directory), afterClose);
  }

  /** Adds a user. The caller must be one already. */
  void retain() {
    users.incrementAndGet();
  }

  @Override
  public void close() throws IOException {
    if (users.decrementAndGet() == 0) {
      try {
        segment.close();
      } finally {
        afterClose.run();
      }
    }
  }
}
