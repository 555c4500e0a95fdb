package io.shardwright.mapreduce.internal.job;

import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Tells a build that its process was asked to end, and holds the process until the build has killed
 * its job and removed its files. The build's own thread does that, so nothing races with it.
 */
final class ShutdownSignal implements AutoCloseable {
  private static final int CLEANUP_SECONDS = 90;

  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CountDownLatch cleanedUp = new CountDownLatch(1);
  private final Runnable hook = this::stopAndWait;

  ShutdownSignal() {
    // Hadoop closes its file systems in a hook of its own, which must come later.
    ShutdownHookManager.get()
        .addShutdownHook(
            hook, FileSystem.SHUTDOWN_HOOK_PRIORITY + 50, CLEANUP_SECONDS, TimeUnit.SECONDS);
  }

  /** Waits for a time, and fails if the process is ending. */
  void pause(long millis) throws InterruptedIOException, InterruptedException {
    if (stopping.await(millis, TimeUnit.MILLISECONDS)) {
      throw new InterruptedIOException("The build was stopped. Its output folder is as it was.");
    }
  }

  @Override
  public void close() {
    cleanedUp.countDown();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }

  private void stopAndWait() {
    stopping.countDown();
    try {
      cleanedUp.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
