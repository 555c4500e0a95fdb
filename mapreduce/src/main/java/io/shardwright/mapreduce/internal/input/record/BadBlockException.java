package io.shardwright.mapreduce.internal.input.record;

import java.util.function.LongFunction;

/** A part of a file that may hold many records cannot be read; what follows it may be. */
public final class BadBlockException extends BadRecordException {
  private static final long serialVersionUID = 1;

  private final long records;
  private final long bytes;

  private BadBlockException(String reason, long records, long bytes) {
    super(reason);
    this.records = records;
    this.bytes = bytes;
  }

  /** For a part whose records the reader can count, or estimate itself. */
  public static BadBlockException of(String reason, LostRecords loss) {
    return new BadBlockException(reason, loss.records(), loss.unreadBytes());
  }

  /** For a part of which only the size is known. */
  public static BadBlockException ofBytes(String reason, long bytes) {
    return new BadBlockException(reason, 0, bytes);
  }

  /** Returns what was lost. If only its size is known, that is given to an estimator. */
  public LostRecords loss(LongFunction<LostRecords> estimator) {
    return records > 0 ? new LostRecords(records, bytes) : estimator.apply(bytes);
  }
}
