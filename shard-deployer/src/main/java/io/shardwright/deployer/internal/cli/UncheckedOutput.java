package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Standard output whose failures are unchecked, so that no PrintStream can swallow them. */
final class UncheckedOutput extends OutputStream {
  private final OutputStream target;

  private UncheckedOutput(OutputStream target) {
    this.target = target;
  }

  /**
   * Returns a buffered stream in UTF-8. A closed pipe ends a command only once the buffer
   * overflows, never on a flush: a build that has printed its summary must still deploy.
   */
  static PrintStream printingTo(OutputStream target) {
    return new PrintStream(
        new BufferedOutputStream(new UncheckedOutput(target), 64 << 10), false, UTF_8) {
      @Override
      public void flush() {
        try {
          super.flush();
        } catch (FailedException e) {
          if (!e.readerLeft()) {
            throw e;
          }
        }
      }
    };
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      target.write(bytes, offset, length);
    } catch (IOException e) {
      throw new FailedException(e);
    }
  }

  @Override
  public void flush() {
    try {
      target.flush();
    } catch (IOException e) {
      throw new FailedException(e);
    }
  }

  static final class FailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean readerLeft;

    FailedException(IOException cause) {
      super("Cannot write to standard output: " + cause.getMessage(), cause);
      readerLeft = brokenPipeMessage().equals(cause.getMessage());
    }

    /** Returns whether the reader of a pipe has had enough, as {@code head} does. */
    boolean readerLeft() {
      return readerLeft;
    }

    /** Java gives no error number, only the system's translated text, so this provokes it. */
    private static String brokenPipeMessage() {
      try {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
          sink.write(ByteBuffer.allocate(1));
        }
        return "Broken pipe";
      } catch (IOException e) {
        return String.valueOf(e.getMessage());
      }
    }
  }
}
