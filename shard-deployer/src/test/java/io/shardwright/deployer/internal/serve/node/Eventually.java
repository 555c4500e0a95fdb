package io.shardwright.deployer.internal.serve.node;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for what another thread or process is about to bring about. */
public final class Eventually {
  private Eventually() {}

  /** Some assertions. */
  public interface Check {
    void run() throws Exception;
  }

  /** Repeats a check until it passes, and fails as it last did after a minute. */
  public static void holds(Check check) {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError | Exception e) {
        if (System.nanoTime() - end > 0) {
          throw new AssertionError("Still not so after a minute: " + e.getMessage(), e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      }
    }
  }
}
