package io.shardwright.mapreduce.internal.input.record;

import java.util.Locale;

/**
 * The records that one reject stands for, because they could not be read one by one.
 *
 * @param unreadBytes what the number was estimated from; 0 if the format gave it
 */
public record LostRecords(long records, long unreadBytes) {
  /** The size that a record is taken to have, if the file has none that can be read. */
  private static final int ASSUMED_RECORD_SIZE = 256;

  /** A damaged count may say anything, and sums of them must not overflow. */
  private static final long MAX_RECORDS = 1L << 40;

  public LostRecords {
    records = Math.max(1, Math.min(records, MAX_RECORDS));
  }

  public static LostRecords exactly(long records) {
    return new LostRecords(records, 0);
  }

  /** Takes unread bytes to hold records as densely as some others did. */
  public static LostRecords estimate(long unreadBytes, long sampleRecords, long sampleBytes) {
    double size =
        sampleRecords > 0 && sampleBytes > 0
            ? (double) sampleBytes / (double) sampleRecords
            : ASSUMED_RECORD_SIZE;
    return new LostRecords(Math.round((double) unreadBytes / size), Math.max(1, unreadBytes));
  }

  public boolean isEstimate() {
    return unreadBytes > 0;
  }

  /** Returns a reject's reason with the number added. */
  String addTo(String reason) {
    String count = String.format(Locale.ROOT, "%,d record%s", records, records == 1 ? "" : "s");
    return isEstimate()
        ? String.format(
            Locale.ROOT,
            "%s (counted as %s, an estimate from %,d unread bytes)",
            reason,
            count,
            unreadBytes)
        : reason + " (counted as " + count + ")";
  }
}
