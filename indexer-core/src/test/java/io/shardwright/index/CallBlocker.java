package io.shardwright.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Holds up the threads that make one call on a directory, until the test lets them go on. */
final class CallBlocker implements Consumer<String> {
  private final String call;
  private final CountDownLatch reached = new CountDownLatch(1);
  private final CountDownLatch opened = new CountDownLatch(1);

  CallBlocker(String call) {
    this.call = call;
  }

  @Override
  public void accept(String made) {
    if (made.equals(call)) {
      reached.countDown();
      await(opened);
    }
  }

  void awaitArrival() {
    await(reached);
  }

  void open() {
    opened.countDown();
  }

  static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
