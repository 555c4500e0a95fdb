package io.shardwright.mapreduce.internal.runtime.shuffle;

import static java.util.Objects.requireNonNull;

import io.shardwright.store.ArrayInput;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import org.apache.hadoop.mapreduce.ReduceContext;
import org.jspecify.annotations.Nullable;

/** Joins a reducer's chunks to messages, and refuses a sequence with a gap or a repeat. */
public final class MessageReceiver {
  private final ReduceContext<ChunkKey, Chunk, ?, ?> context;
  private Iterator<Chunk> values = Collections.emptyIterator();
  private @Nullable Chunk next;

  public MessageReceiver(ReduceContext<ChunkKey, Chunk, ?, ?> context)
      throws IOException, InterruptedException {
    this.context = context;
    advance();
  }

  /** Returns whether there is another message, and it is of a kind. */
  public boolean nextIs(MessageKind kind) throws IOException, InterruptedException {
    return next != null && context.getCurrentKey().kind() == kind;
  }

  /** Returns the next message, in an array of its own. */
  public byte[] take() throws IOException, InterruptedException {
    byte[] message = new byte[requireNonNull(next).messageLength()];
    int filled = 0;
    do {
      Chunk chunk = next;
      if (chunk == null) {
        throw new IOException("The shuffle ended in the middle of a message");
      }
      ChunkKey key = context.getCurrentKey();
      if (key.offset() != filled || chunk.messageLength() != message.length) {
        throw new IOException("The shuffle delivered " + key + " out of order");
      }
      chunk.copyTo(message, filled);
      filled += chunk.length();
      advance();
    } while (filled < message.length);
    return message;
  }

  /** Opens the next message, which is a run. The caller closes it. */
  public IndexInput takeRun() throws IOException, InterruptedException {
    return RunFile.isDiskShared(context.getConfiguration())
        ? RunFile.open(take())
        : new ArrayInput("a run from a mapper", take());
  }

  private void advance() throws IOException, InterruptedException {
    if (!values.hasNext() && context.nextKey()) {
      values = context.getValues().iterator();
    }
    next = values.hasNext() ? values.next() : null;
  }
}
