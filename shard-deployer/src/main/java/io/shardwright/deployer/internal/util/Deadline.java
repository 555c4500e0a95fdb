package io.shardwright.deployer.internal.util;

import java.time.Duration;

/** A moment on this process's own clock. Only the time that is left crosses the network. */
public record Deadline(long nanos) {
  public static Deadline after(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
  }

  public boolean hasPassed() {
    return System.nanoTime() - nanos >= 0;
  }

  /** Returns the moment when a share, from 0 to 1, of the time that is left has passed. */
  public Deadline share(double share) {
    return after(Duration.ofNanos((long) (left().toNanos() * share)));
  }
}
