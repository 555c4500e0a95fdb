package io.shardwright.mapreduce.internal.document;

/** What happens to a record that has no id. */
public enum IdPolicy {
  /** It is rejected. */
  REQUIRED,
  /** It gets one, on the assumption that no record has its own. One that does ends the attempt. */
  ASSUMED_ABSENT,
  /** It gets one, and the others keep theirs. */
  GENERATED
}
