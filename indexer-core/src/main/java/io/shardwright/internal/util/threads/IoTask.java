package io.shardwright.internal.util.threads;

import java.io.IOException;

/** A step that may fail. */
public interface IoTask {
  void run() throws IOException;

  /** Runs a step whose failure must not change the outcome, and returns whether it worked. */
  static boolean attempt(IoTask task) {
    try {
      task.run();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
