package io.shardwright.deployer.internal.util;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Tells when to try again: at once, after a second, and then at doubling pauses. For one thread.
 */
public final class Backoff {
  private static final Duration MAX_PAUSE = Duration.ofSeconds(30);

  private Deadline nextTry = Deadline.after(Duration.ZERO);
  private Duration pause = Duration.ofSeconds(1);

  public boolean isDue() {
    return nextTry.hasPassed();
  }

  /** Starts the pause after an attempt. */
  public void pause() {
    nextTry = Deadline.after(pause);
    pause = Collections.min(List.of(pause.multipliedBy(2), MAX_PAUSE));
  }
}
