package io.shardwright.mapreduce.internal.input.record;

import java.io.EOFException;

/** One record cannot be read; the next one may be. It has no stack trace, as there can be many. */
public sealed class BadRecordException extends RuntimeException permits BadBlockException {
  private static final long serialVersionUID = 1;

  /** Takes a clause that says what is wrong and, where there is one, the way out. */
  public BadRecordException(String reason) {
    super(reason, null, false, false);
  }

  /** Returns what a library's exception says, on one line and without class names. */
  public static String describe(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = cause.getMessage();
    if (message == null || message.isBlank()) {
      return cause instanceof EOFException ? "it ends too soon" : "its structure is broken";
    }
    // Some libraries print a hash code or a place in a buffer, which would differ from run to run.
    String line =
        message
            .replaceAll("(Struct: )?[\\w.$]+@\\p{XDigit}+|: offset=\\d+", "")
            .strip()
            .replaceAll("[\\s\\p{Cntrl}]+", " ");
    return line.length() > 200 ? line.substring(0, 200) + "..." : line;
  }
}
