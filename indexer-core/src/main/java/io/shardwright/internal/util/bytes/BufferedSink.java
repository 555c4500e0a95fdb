package io.shardwright.internal.util.bytes;

import java.io.IOException;

/** A stream that encoders write to as a byte array, and that is drained between their steps. */
public abstract class BufferedSink {
  private final ByteBuilder buffer = new ByteBuilder(256);
  private final int threshold;
  private long drained;

  protected BufferedSink(int threshold) {
    this.threshold = threshold;
  }

  /** Returns the buffer to append to. It is always the same object. */
  public final ByteBuilder buffer() {
    return buffer;
  }

  /** Returns the number of bytes written since the current section began. */
  public final long position() {
    return drained + buffer.length();
  }

  /** Passes the buffer on if it is large. Encoders call this often, to keep memory bounded. */
  public final void drainIfFull() throws IOException {
    if (buffer.length() >= threshold) {
      drain();
    }
  }

  /** Appends bytes; many of them bypass the buffer. */
  public final void write(byte[] bytes, int offset, int length) throws IOException {
    if (length < threshold) {
      buffer.write(bytes, offset, length);
      drainIfFull();
      return;
    }
    drain();
    consume(bytes, offset, length);
    drained += length;
  }

  protected final void drain() throws IOException {
    consume(buffer.array(), 0, buffer.length());
    drained += buffer.length();
    buffer.setLength(0);
  }

  protected final void restart() {
    drained = 0;
    buffer.setLength(0);
  }

  protected abstract void consume(byte[] bytes, int offset, int length) throws IOException;
}
