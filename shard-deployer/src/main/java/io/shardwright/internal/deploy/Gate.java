package io.shardwright.internal.deploy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A condition that a build must meet to go live. It refuses by throwing, and names its override.
 */
public interface Gate {
  /** Looks at the build alone, once, before anything is written. */
  default void checkBuild(Build build) throws IOException {}

  /** Compares it with the current version: before the upload, and again for each try to commit. */
  default void checkReplacing(Build build, VersionRecord current) throws IOException {}

  /** Compares it with all versions that the store keeps, at the same moments. */
  default void checkHistory(Build build, Commit head) throws IOException {
    checkReplacing(build, head.current());
  }

  /**
   * Says what it would refuse, for a build that does not exist yet.
   *
   * @return clauses that follow "a build that"
   */
  default List<String> refusals(Optional<VersionRecord> current) {
    return List.of();
  }

  /** Returns the exception of a gate that says no. */
  static IOException refusal(Build build, String reason, String override) {
    return new IOException(
        "Did not deploy "
            + build.folder()
            + ": "
            + reason
            + ". To deploy it all the same, "
            + override
            + ".");
  }
}
