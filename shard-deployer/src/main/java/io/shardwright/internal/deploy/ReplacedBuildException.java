package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Folder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The folder no longer holds the build that was to be deployed. Nothing was committed. */
final class ReplacedBuildException extends IOException {
  private static final long serialVersionUID = 1;

  ReplacedBuildException(Folder build, @Nullable IOException cause) {
    super(
        "Did not deploy "
            + build
            + ": another build has replaced it, or another deploy has moved it. Give builds that"
            + " run at the same time an output folder each.",
        cause);
  }
}
