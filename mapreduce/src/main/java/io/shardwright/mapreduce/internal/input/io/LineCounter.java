package io.shardwright.mapreduce.internal.input.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the line of an offset by reading the text a second time. Only messages need a line, so a
 * build with no bad record never counts one, and a split need not know how many came before it.
 */
public final class LineCounter {
  /** Beyond this, counting from the start in every task would cost more than a line is worth. */
  private static final long MAX_OFFSET = 512 << 20;

  private final FileContent content;
  private @Nullable InputStream in;
  private byte[] buffer = {};
  private long offset;
  private long line;
  private boolean afterReturn;

  public LineCounter(FileContent content) {
    this.content = content;
  }

  /** Returns "line N" or, where that cannot be had, "byte N". */
  public String describe(long target) {
    try {
      return target <= MAX_OFFSET ? "line " + lineAt(target) : "byte " + target;
    } catch (IOException e) {
      in = null;
      return "byte " + target;
    }
  }

  private long lineAt(long target) throws IOException {
    if (in == null || target < offset) {
      in = content.textStream(0);
      buffer = new byte[32 << 10];
      offset = 0;
      line = 1;
      afterReturn = false;
    }
    while (offset < target) {
      int count = in.read(buffer, 0, (int) Math.min(buffer.length, target - offset));
      if (count < 0) {
        throw new EOFException();
      }
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\r' || (buffer[i] == '\n' && !afterReturn)) {
          line++;
        }
        afterReturn = buffer[i] == '\r';
      }
      offset += count;
    }
    return line;
  }
}
