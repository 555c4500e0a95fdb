package io.shardwright.mapreduce.internal.runtime.local;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.jspecify.annotations.Nullable;

/** Catches the reason of a failed local job, which the runner only writes to its log. */
final class RunnerLog extends AppenderSkeleton {
  private final Logger logger = Logger.getLogger(LocalJobRunner.class);
  private final ThreadGroup threads;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Listens to the job that runs in a group of threads. */
  RunnerLog(ThreadGroup threads) {
    this.threads = threads;
    if (!logger.isEnabledFor(Level.WARN)) {
      logger.setLevel(Level.WARN);
      logger.setAdditivity(false);
    }
    logger.addAppender(this);
  }

  Optional<Throwable> failure() {
    return Optional.ofNullable(failure.get());
  }

  @Override
  protected void append(LoggingEvent event) {
    if (event.getThrowableInformation() != null
        && threads.parentOf(Thread.currentThread().getThreadGroup())) {
      failure.compareAndSet(null, event.getThrowableInformation().getThrowable());
    }
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }

  @Override
  public void close() {
    logger.removeAppender(this);
  }
}
