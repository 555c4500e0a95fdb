package io.shardwright.mapreduce.internal.input.record;

import io.shardwright.deployer.internal.fs.Locations;
import org.apache.hadoop.fs.Path;

/** A file is no longer the one that was listed, or was unfinished. Another attempt cannot help. */
public final class InputChangedException extends InputException {
  private static final long serialVersionUID = 1;

  /** Takes what happened to the file, such as "was replaced". */
  public InputChangedException(Path file, String change) {
    super(
        ("The input %s %s after the build listed it. Build again when nothing changes the input,"
                + " or build from a snapshot or a copy.")
            .formatted(Locations.describe(file), change));
  }

  private InputChangedException(String message) {
    super(message);
  }

  /** For a file whose writer has flushed a part of a record. */
  public static InputChangedException ofUnfinished(Path file) {
    return ofOpenFile(file, "ends in the middle of a record");
  }

  /** For a snapshot's file whose writer has not closed the live one. */
  public static InputChangedException ofOpenSnapshotFile(Path file) {
    return new InputChangedException(
        ("The input %s is in a snapshot, and the live file is still open for writing, so the"
                + " snapshot may lack its end. Take a new snapshot when the file is closed, build"
                + " from the live file, or leave it out.")
            .formatted(Locations.describe(file)));
  }

  /** For a file that cannot be read as long as a writer has it open. */
  public static InputChangedException ofOpenFile(Path file, String problem) {
    return new InputChangedException(
        ("The input %s is still open for writing, and %s. Build again when it is closed, or leave"
                + " it out. If its writer has died, run 'hdfs debug recoverLease -path %s' first.")
            .formatted(Locations.describe(file), problem, file.toUri().getPath()));
  }
}
