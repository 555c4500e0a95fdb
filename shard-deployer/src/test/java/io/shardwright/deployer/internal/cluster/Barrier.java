package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds up the threads that come to it, until it is closed. */
final class Barrier implements AutoCloseable {
  private final CountDownLatch reached = new CountDownLatch(1);
  private final CountDownLatch opened = new CountDownLatch(1);

  void pass() {
    reached.countDown();
    try {
      opened.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  boolean isReached() {
    return reached.getCount() == 0;
  }

  void awaitReached() throws InterruptedException {
    assertThat(reached.await(1, TimeUnit.MINUTES)).isTrue();
  }

  void open() {
    opened.countDown();
  }

  @Override
  public void close() {
    open();
  }
}
