package io.shardwright.mapreduce.internal.output;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.output.ShardSet;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.Trash;

/** Removes the staging folders of one output: a build's own, and those that others have left. */
public final class StagingCleaner {
  /** A running build touches its folder every few minutes. */
  static final Duration ABANDONED_AFTER = Duration.ofHours(12);

  private static final String LOCAL_JOB = "job_local";

  private final OutputFolder output;
  private final Configuration configuration;
  private final Consumer<String> messages;

  /** What is known of whoever works in a staging folder. */
  public enum Activity {
    RUNNING,
    ENDED,
    UNKNOWN
  }

  /** Asks a cluster about a job. */
  public interface Jobs {
    Activity activityOf(String jobId) throws IOException;
  }

  public StagingCleaner(
      OutputFolder output, Configuration configuration, Consumer<String> messages) {
    this.output = output;
    this.configuration = configuration;
    this.messages = messages;
  }

  /** Removes what dead builds have left, when no cluster can be asked. */
  public void recover() throws IOException {
    recover("", jobId -> Activity.UNKNOWN);
  }

  /**
   * Finishes a replacement that was interrupted, and removes what dead builds have left.
   *
   * @return the folder of a job with this fingerprint that still runs, or whose index is complete
   */
  public Optional<StagingFolder> recover(String fingerprint, Jobs jobs) throws IOException {
    if (output.finishPendingReplacement()) {
      messages.accept("Finished replacing the index in " + output + ", which another build began.");
    }
    Optional<StagingFolder> resumable = Optional.empty();
    Instant cutoff = Instant.now().minus(ABANDONED_AFTER);
    for (Volume.FileEntry entry : output.stagingFolders()) {
      StagingFolder staging = output.stagingAt(entry.path());
      Optional<StagingFolder.SubmittedJob> job = staging.job();
      Activity activity = activity(staging, job, jobs);
      boolean same = job.isPresent() && job.get().fingerprint().equals(fingerprint);
      if (same && resumable.isEmpty() && isResumable(staging, job.get(), activity)) {
        resumable = Optional.of(staging);
      } else if (activity == Activity.RUNNING) {
        messages.accept(
            "Warning: %s, of another command or another input, also builds %s."
                .formatted(job.orElseThrow().id(), output));
      } else if (entry.modified().isBefore(cutoff)
          || (activity == Activity.ENDED && !staging.isComplete())) {
        messages.accept("Removing the abandoned " + staging.folder() + ".");
        discard(staging);
      }
    }
    return resumable;
  }

  /** Removes a staging folder with the index that it has replaced. A failure is only a warning. */
  public void discard(StagingFolder staging) {
    if (staging.isKept()) {
      return;
    }
    Folder folder = staging.folder();
    try {
      if (output.isBeingReplacedFrom(staging)) {
        output.finishPendingReplacement();
      }
      if (discardReplaced(folder.resolve(Replacement.REPLACED))) {
        // What is left of a half-deleted index must not count as complete.
        folder.volume().delete(staging.index().child(ShardSet.SUCCESS_FILE));
        folder.volume().delete(folder.path());
      } else {
        messages.accept("Warning: " + folder + " stays, as it holds files that are not ours.");
      }
    } catch (IOException e) {
      messages.accept("Warning: " + folder + " stays. " + Errors.describe(e));
    }
  }

  private static Activity activity(
      StagingFolder staging, Optional<StagingFolder.SubmittedJob> job, Jobs jobs)
      throws IOException {
    if (job.isPresent() && !job.get().id().startsWith(LOCAL_JOB)) {
      return jobs.activityOf(job.get().id());
    }
    return staging.hasOwnerEnded() ? Activity.ENDED : Activity.UNKNOWN;
  }

  private boolean isResumable(
      StagingFolder staging, StagingFolder.SubmittedJob job, Activity activity) throws IOException {
    return activity == Activity.RUNNING
        || (activity == Activity.ENDED && staging.isComplete())
        || output.buildOf(job.id()).isPresent();
  }

  private boolean discardReplaced(Folder replaced) throws IOException {
    if (replaced.list().isEmpty()) {
      return true;
    }
    Path path = replaced.path();
    if (!Locations.isLocal(path) && moveToTrash(path)) {
      messages.accept("Moved the replaced index to the trash, as " + path.toUri().getPath() + ".");
      return true;
    }
    return BuildFiles.in(replaced).delete();
  }

  private boolean moveToTrash(Path path) throws IOException {
    try {
      return Trash.moveToAppropriateTrash(path.getFileSystem(configuration), path, configuration);
    } catch (IOException e) {
      throw new IOException(
          "The replaced index in it cannot go to the trash: %s Give this user a home folder with room, or delete the folder."
              .formatted(Errors.describe(e)),
          e);
    }
  }
}
