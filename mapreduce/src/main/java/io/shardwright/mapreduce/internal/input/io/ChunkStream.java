package io.shardwright.mapreduce.internal.input.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream that is made a chunk at a time. One read never spans two chunks. */
abstract class ChunkStream extends InputStream {
  private ByteBuffer chunk = ByteBuffer.allocate(0);

  /** Returns the next chunk, which may be empty, or null at the end. */
  abstract @Nullable ByteBuffer nextChunk() throws IOException;

  @Override
  public int read() throws IOException {
    return hasMore() ? chunk.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, chunk.remaining());
    chunk.get(target, offset, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    while (!chunk.hasRemaining()) {
      ByteBuffer next = nextChunk();
      if (next == null) {
        return false;
      }
      chunk = next;
    }
    return true;
  }
}
