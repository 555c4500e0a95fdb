package io.shardwright.mapreduce.internal.document.coerce;

/** What a number says about its file's notation. A file that gives both hints is ambiguous. */
public enum SeparatorHint {
  NONE,
  /** It can only be read with a decimal comma, as {@code 1,5}. */
  DECIMAL_COMMA,
  /** It was read with a decimal point, but the point might group digits, as in {@code 1.234}. */
  ASSUMED_POINT
}
