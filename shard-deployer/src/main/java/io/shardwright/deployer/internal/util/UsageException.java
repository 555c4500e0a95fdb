package io.shardwright.deployer.internal.util;

import java.util.function.Supplier;

/** The user's arguments are wrong. A command prints the message and exits with 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns what some code makes of an argument, whose refusal then counts as wrong usage. */
  public static <T> T check(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(Errors.describe(e), e);
    }
  }
}
