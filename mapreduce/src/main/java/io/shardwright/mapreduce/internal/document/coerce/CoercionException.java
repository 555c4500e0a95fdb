package io.shardwright.mapreduce.internal.document.coerce;

/** A value does not fit its type. The message is a clause that starts with "which". */
final class CoercionException extends Exception {
  private static final long serialVersionUID = 1;

  CoercionException(String clause) {
    super(clause, null, false, false); // No stack trace: millions of values may be refused.
  }
}
