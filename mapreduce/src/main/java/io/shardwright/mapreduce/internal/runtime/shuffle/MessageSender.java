package io.shardwright.mapreduce.internal.runtime.shuffle;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/** Cuts one mapper's messages into chunks. */
public final class MessageSender implements Closeable {
  /** Small enough to stay in the processor's cache while Hadoop copies and checksums it. */
  static final int CHUNK_BYTES = 512 << 10;

  private final TaskInputOutputContext<?, ?, ChunkKey, Chunk> context;

  private final @Nullable RunFile runs;
  private int split;
  private int messages;

  public MessageSender(TaskInputOutputContext<?, ?, ChunkKey, Chunk> context) throws IOException {
    this.context = context;

    runs = RunFile.isDiskShared(context.getConfiguration()) ? new RunFile(context) : null;
  }

  /** Says that the next messages are of the split that has this place in input order. */
  public void startSplit(int ordinal) {
    split = ordinal;
    messages = 0;
  }

  /** Sends a run, which is the first bytes of an array that the caller may then reuse. */
  public void sendRun(int shard, byte[] run, int length) throws IOException {
    if (runs == null) {
      send(shard, MessageKind.RUN, run, length);
      return;
    }
    byte[] address = runs.append(run, length);
    send(shard, MessageKind.RUN, address, address.length);
  }

  /** Sends the first bytes of an array, which the caller may then reuse. */
  public void send(int shard, MessageKind kind, byte[] bytes, int length) throws IOException {
    int message = messages++;
    int offset = 0;
    try {
      do {
        int count = Math.min(CHUNK_BYTES, length - offset);
        context.write(
            new ChunkKey(shard, kind, split, message, offset),
            new Chunk(bytes, offset, count, length));
        offset += count;
      } while (offset < length);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The task was stopped");
    }
  }

  @Override
  public void close() throws IOException {
    if (runs != null) {
      runs.close();
    }
  }
}
