package io.shardwright.index;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Remembers the first failure that may have lost a change. After it, the writer cannot commit. */
final class FailureTracker {
  private final AtomicReference<@Nullable Throwable> first = new AtomicReference<>();

  /** A step that may fail. */
  interface Step {
    void run() throws IOException;
  }

  /** Runs a step unless there was a failure, and remembers whatever it throws. */
  void guard(Step step) throws IOException {
    check();
    try {
      step.run();
    } catch (IOException | RuntimeException | Error e) {
      record(e);
      throw e;
    }
  }

  void record(Throwable failure) {
    first.compareAndSet(null, failure);
  }

  boolean happened() {
    return first.get() != null;
  }

  void check() throws IOException {
    Throwable cause = first.get();
    if (cause != null) {
      throw new IOException(
          "The writer has stopped: "
              + cause
              + ". The last commit is intact; roll back to go on from there, or close the writer.",
          cause);
    }
  }
}
