package io.shardwright.internal.util;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the users of something that is freed after the last. It starts at one. */
public final class ReferenceCount {
  private final AtomicInteger count = new AtomicInteger(1);

  /** Adds a user, unless the last has left. */
  public boolean acquire() {
    return count.getAndUpdate(users -> users == 0 ? 0 : users + 1) > 0;
  }

  /** Removes a user, and returns whether it was the last. */
  public boolean release() {
    return count.decrementAndGet() == 0;
  }
}
