package io.shardwright.mapreduce.internal.input.record;

import java.io.IOException;

/** The input cannot be read as it was named. The message is a sentence for the user. */
public class InputException extends IOException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
