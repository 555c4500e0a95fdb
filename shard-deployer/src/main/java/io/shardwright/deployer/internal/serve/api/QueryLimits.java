package io.shardwright.deployer.internal.serve.api;

import java.time.Duration;

/**
 * What queries may cost.
 *
 * @param hits the highest k, and the most values counted for a field
 * @param time for one query, its wait for a thread included
 * @param running how many are answered at once
 * @param waiting how many more may wait
 */
public record QueryLimits(int hits, Duration time, int running, int waiting) {
  public static final QueryLimits DEFAULT =
      new QueryLimits(
          10_000,
          Duration.ofSeconds(10),
          Math.max(8, 2 * Runtime.getRuntime().availableProcessors()),
          256);
}
