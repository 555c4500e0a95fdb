package io.shardwright.internal.util.threads;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs I/O on a few threads. Work starts in the order given. After a failure no more starts, but
 * what is under way finishes, so that it need not be done again. The first failure in that order is
 * thrown.
 */
public final class Parallel {
  /** A function that may fail. */
  public interface IoFunction<T, R> {
    R apply(T item) throws IOException;
  }

  private Parallel() {}

  /** Runs all tasks. */
  public static void run(int threads, List<IoTask> tasks) throws IOException, InterruptedException {
    map(
        threads,
        tasks,
        task -> {
          task.run();
          return task;
        });
  }

  /** Returns the results in the order of the items. */
  public static <T, R> List<R> map(int threads, List<T> items, IoFunction<T, R> function)
      throws IOException, InterruptedException {
    AtomicBoolean failed = new AtomicBoolean();
    List<Callable<R>> calls = new ArrayList<>();
    for (T item : items) {
      calls.add(
          () -> {
            try {
              return failed.get() ? null : function.apply(item);
            } catch (IOException | RuntimeException | Error e) {
              failed.set(true);
              throw e;
            }
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Daemons.named("worker"));
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> result : pool.invokeAll(calls)) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
