package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A condition that a build must meet to be deployed. It refuses by throwing. */
public interface Gate {
  /** Looks at the build alone, once, before anything is written. */
  default void checkBuild(Build build) throws IOException {}

  /** Compares it with the store's versions: before the upload, and again for each try to commit. */
  default void checkHistory(Build build, LogEntry head) throws IOException {}

  /**
   * Says what it would refuse, for a build that does not exist yet.
   *
   * @return clauses that follow "a build that"
   */
  default List<String> refusals(Optional<VersionRecord> current) {
    return List.of();
  }
}
