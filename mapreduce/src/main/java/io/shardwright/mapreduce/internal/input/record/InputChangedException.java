package io.shardwright.mapreduce.internal.input.record;

import io.shardwright.internal.fs.Locations;
import org.apache.hadoop.fs.Path;

/** A file is no longer the one that the build listed. Another attempt would find the same. */
public final class InputChangedException extends InputException {
  private static final long serialVersionUID = 1;

  /** Takes what happened to the file, such as "was replaced". */
  public InputChangedException(Path file, String change) {
    super(
        ("The input %s %s after the build listed it. Build again when nothing changes the input,"
                + " or build from a snapshot or a copy.")
            .formatted(Locations.describe(file), change));
  }
}
