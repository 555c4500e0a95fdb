package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.store.OrphanFolders;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.internal.build.output.Manifest;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The build that a deploy was asked for, and where it was found.
 *
 * @param immovable whether it cannot be moved: it is content, or an earlier move has taken it
 *     already
 */
public record BuildSource(Build build, boolean immovable) {
  /** The folder no longer holds the build that was to be deployed. Nothing was committed. */
  static final class ReplacedBuildException extends IOException {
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

  /**
   * Finds a build, another store's current version, or a build whose move was interrupted.
   *
   * @param reportDigest the SHA-256 of its report; null for the build that the folder holds now
   */
  public static BuildSource find(
      Folder named, @Nullable String reportDigest, Store store, DeployListener listener)
      throws IOException {
    named.volume().refresh(named.path());
    Folder real = named.real();
    Optional<Folder> interrupted =
        real.exists()
            ? Optional.empty()
            : new OrphanFolders(store, store.log().latest().orElse(null)).movedFrom(real);
    interrupted.ifPresent(
        folder ->
            listener.note(
                "An interrupted move left the build in " + folder + "; going on from there."));
    return new BuildSource(read(interrupted.orElse(real), reportDigest), interrupted.isPresent());
  }

  /** Takes a folder of shard folders, which a content server reads. */
  public static BuildSource ofContent(Folder folder, String kind, int threads)
      throws IOException, InterruptedException {
    folder.volume().refresh(folder.path());
    return new BuildSource(Build.ofContent(folder, kind, threads), true);
  }

  /** Returns whether the build has left its folder since it was found; false if that is unknown. */
  boolean isReplaced() {
    try {
      return build.hasOwnManifest() && !build.isIn(build.folder());
    } catch (IOException e) {
      return false;
    }
  }

  private static Build read(Folder folder, @Nullable String reportDigest) throws IOException {
    Build build;
    try {
      build = Build.at(IndexLocation.resolve(folder).folder());
    } catch (IOException e) {
      boolean replaced =
          reportDigest != null
              && !(Build.hasReport(folder, reportDigest) && folder.has(Manifest.FILE_NAME));
      throw replaced ? new ReplacedBuildException(folder, e) : e;
    }
    // The second read shows that the manifest and the report are of one build.
    if ((reportDigest != null && !build.reportDigest().equals(reportDigest))
        || !build.isIn(build.folder())) {
      throw new ReplacedBuildException(folder, null);
    }
    return build;
  }
}
