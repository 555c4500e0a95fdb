package io.shardwright.mapreduce.internal.runtime.shuffle;

/** What a message holds. A reducer receives the kinds in the order of their codes. */
public enum MessageKind {
  /** The fields that one mapper met. Every reducer gets it. */
  INFERRED_TYPES(0),
  /** What one mapper read and rejected. The first shard's reducer gets it. */
  RECORD_COUNTS(1),
  /** A small segment of one shard's documents. */
  RUN(2),
  /** Where the changes in a shard's runs came from, for the report of those that fail. */
  JOURNAL(3);

  private final int code;

  MessageKind(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  static MessageKind ofCode(int code) {
    return values()[code];
  }
}
