package io.shardwright.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A thread of a test, whose failure becomes the test's. */
final class TestThread {
  private final FutureTask<Boolean> task;
  private final Thread thread;

  interface Work {
    void run() throws Exception;
  }

  TestThread(Work work) {
    task =
        new FutureTask<>(
            () -> {
              work.run();
              return true;
            });
    thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns once the thread is parked, and fails if it ends instead. */
  void awaitParked() throws InterruptedException {
    while (thread.getState() != Thread.State.WAITING) {
      assertThat(task).isNotDone();
      Thread.sleep(1);
    }
  }

  void join() throws Exception {
    task.get(120, TimeUnit.SECONDS);
  }
}
