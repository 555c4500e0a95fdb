package io.shardwright.mapreduce.internal.config;

import org.apache.hadoop.conf.Configuration;

/**
 * The memory that tasks fill. It affects the bytes of the index, so it never adapts to a machine.
 *
 * @param map at which a mapper emits its runs
 * @param reduce at which a reducer writes to its disk
 */
public record Budgets(long map, long reduce) {
  /** Reads the user's settings. */
  public static Budgets of(Configuration configuration) {
    return new Budgets(
        read(configuration, "shardwright.map.buffer", 128 << 20),
        read(configuration, "shardwright.reduce.buffer", 64 << 20));
  }

  private static long read(Configuration configuration, String key, long otherwise) {
    String text = configuration.getTrimmed(key, "1");
    long bytes =
        text.matches("\\d{1,10}[kKmM]?|1[gG]") ? configuration.getLongBytes(key, otherwise) : 0;
    if (bytes < 1 || bytes > 1 << 30) {
      throw new IllegalArgumentException(
          key + " takes a size of at most 1g, such as 64m, not '" + text + "'.");
    }
    return bytes;
  }
}
