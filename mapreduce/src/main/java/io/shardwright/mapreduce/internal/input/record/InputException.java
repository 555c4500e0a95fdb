package io.shardwright.mapreduce.internal.input.record;

import io.shardwright.deployer.internal.fs.Locations;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** The input cannot be read as it was named. The message is a sentence for the user. */
public class InputException extends IOException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Names the file at which our own code failed. That is never damage, and so never a reject. */
  public static InputException ofBug(Path file, RuntimeException bug) {
    StackTraceElement[] trace = bug.getStackTrace();
    return new InputException(
        ("Cannot read %s because of a bug in Shardwright (%s%s). Please report it, and leave the"
                + " file out until it is fixed.")
            .formatted(Locations.describe(file), bug, trace.length == 0 ? "" : " at " + trace[0]),
        bug);
  }
}
