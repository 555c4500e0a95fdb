package io.shardwright.deployer.internal.serve.content;

import static java.util.Objects.requireNonNull;

import io.shardwright.content.ContentCall;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.serve.cache.ShardHandle;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.search.SearchLimitException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls shards side by side, on a bounded number of threads. Thread-safe. */
public final class ContentCalls implements Closeable {
  private final ShardCache cache;
  private final ExecutorService threads;

  public ContentCalls(ShardCache cache, int threadCount) {
    this.cache = cache;
    threads = Executors.newFixedThreadPool(threadCount, Daemons.named("content"));
  }

  /** A call that is under way. */
  public static final class Pending {
    private final Future<Optional<String>> result;
    private final Deadline deadline;

    private Pending(Future<Optional<String>> result, Deadline deadline) {
      this.result = result;
      this.deadline = deadline;
    }

    /**
     * Waits for the result, at most until the time is up.
     *
     * @throws IllegalArgumentException if the shard rejects the call
     */
    public Optional<String> await() throws IOException {
      try {
        return result.get(deadline.left().toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        result.cancel(false); // An interrupt would close the channels that other calls read.
        throw new IOException("It did not answer within the time limit", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The node is stopping");
      } catch (ExecutionException e) {
        Throwable cause = requireNonNull(e.getCause());
        if (cause instanceof IllegalArgumentException invalid) {
          throw invalid;
        }
        boolean hasOwnMessage =
            cause instanceof IOException || cause instanceof SearchLimitException;
        throw new IOException(
            hasOwnMessage ? IoErrors.reason(cause) : "The content server failed: " + cause, e);
      }
    }
  }

  /** Starts a call. It takes a handle of its own, as it may outlast its caller. */
  public Pending start(
      VersionKey version, String shard, String method, String argument, Duration time) {
    ContentCall call = new ContentCall(method, argument, time);
    Callable<Optional<String>> work =
        () -> {
          call.checkDeadline();
          try (ShardHandle held =
              cache
                  .find(version, shard)
                  .orElseThrow(() -> new IOException("It does not hold the shard"))) {
            return requireNonNull(
                held.content(ContentShard.class).answer(call), "it returned null");
          }
        };
    return new Pending(threads.submit(work), Deadline.after(time));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
