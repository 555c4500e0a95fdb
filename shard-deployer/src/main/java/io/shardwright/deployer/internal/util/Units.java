package io.shardwright.deployer.internal.util;

import java.time.Duration;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Units {
  private static final String PREFIXES = "kMGTPE";

  private Units() {}

  /** Returns for instance "1,234". */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns for instance "1 shard" or "1,234 shards". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns for instance "512 B" or "1.3 GB", in powers of 1,000. */
  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    double value = bytes / 1000.0;
    int prefix = 0;
    for (; value >= 999.95; value /= 1000) {
      prefix++;
    }
    return String.format(Locale.ROOT, "%.1f %cB", value, PREFIXES.charAt(prefix));
  }

  /** Returns for instance "4.2 s", "3 min 5 s" or "2 h 10 min". */
  public static String duration(Duration duration) {
    if (duration.toMinutes() == 0) {
      return String.format(Locale.ROOT, "%.1f s", duration.toMillis() / 1000.0);
    }
    return duration.toHours() == 0
        ? duration.toMinutes() + " min " + duration.toSecondsPart() + " s"
        : duration.toHours() + " h " + duration.toMinutesPart() + " min";
  }
}
