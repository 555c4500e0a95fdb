package io.shardwright.deployer.internal.http;

import io.shardwright.internal.util.threads.Daemons;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The threads of some routes, with a bounded queue. Work that other work waits for needs an
 * executor of its own: health checks, and the calls that nodes make to each other while they answer
 * a query.
 */
public final class BoundedExecutor {
  private final String name;
  private final int capacity;
  private final Semaphore permits;
  private final ThreadPoolExecutor threads;

  /**
   * Creates an executor, which the server shuts down.
   *
   * @param name what its requests are called, in the plural
   * @param running how many run at once
   * @param waiting how many more may wait; any further one is answered with 503
   */
  public BoundedExecutor(String name, int running, int waiting) {
    this.name = name;
    capacity = running + waiting;
    permits = new Semaphore(capacity);
    threads =
        new ThreadPoolExecutor(
            running,
            running,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            Daemons.named(name));
    threads.allowCoreThreadTimeOut(true);
  }

  public String name() {
    return name;
  }

  /** Returns the number of requests that run or wait. */
  public int load() {
    return capacity - permits.availablePermits();
  }

  /**
   * Releases the permit before the callback runs, so that a client's next request finds it free.
   */
  void submit(Supplier<ServerResponse> work, Consumer<ServerResponse> callback) {
    if (!permits.tryAcquire()) {
      throw new HttpError(
          503, "busy", "The node is at its limit of " + capacity + " " + name + ". Try again.");
    }
    try {
      threads.execute(() -> callback.accept(run(work)));
    } catch (RejectedExecutionException e) {
      permits.release();
      throw new HttpError(503, "stopping", "The node is stopping. Try another.");
    }
  }

  void shutDown() {
    threads.shutdownNow();
  }

  private ServerResponse run(Supplier<ServerResponse> work) {
    try {
      return work.get();
    } finally {
      permits.release();
    }
  }
}
