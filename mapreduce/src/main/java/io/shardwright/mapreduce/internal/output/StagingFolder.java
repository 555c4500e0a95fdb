package io.shardwright.mapreduce.internal.output;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.internal.build.output.ShardSet;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The hidden folder of one build. Beside the new index it has markers, which tell a later build who
 * works in it. A marker is an empty folder, so that it appears with its whole name at once.
 */
public final class StagingFolder {
  private static final String OWNER = "owner-";
  private static final String JOB = "job-";
  private static final long TOUCH_NANOS = TimeUnit.MINUTES.toNanos(5);

  private final Folder folder;
  private long touched = System.nanoTime();
  private boolean kept;

  /**
   * The job that writes the index.
   *
   * @param fingerprint is equal for two commands that would build the same index
   */
  public record SubmittedJob(String id, String fingerprint) {}

  StagingFolder(Folder folder) {
    this.folder = folder;
  }

  static StagingFolder create(Folder folder) throws IOException {
    folder.fileSystem().makeFolder(folder.child(OWNER + ProcessId.current()));
    return new StagingFolder(folder);
  }

  public Folder folder() {
    return folder;
  }

  /** Returns where the new index is written. */
  public Folder index() {
    return folder.resolve("index");
  }

  /** Notes the job, so that the same command can attach to it if this client dies. */
  public void setJob(SubmittedJob job) throws IOException {
    folder.fileSystem().makeFolder(folder.child(JOB + job.fingerprint() + "-" + job.id()));
  }

  public Optional<SubmittedJob> job() throws IOException {
    return marker(JOB)
        .map(text -> text.split("-", 2))
        .filter(parts -> parts.length == 2)
        .map(parts -> new SubmittedJob(parts[1], parts[0]));
  }

  /**
   * Fails if the folder was deleted. Tasks would have made it again, without their earlier files.
   */
  public void requireIntact() throws IOException {
    if (marker(OWNER).isEmpty()) {
      throw new IOException("The working folder " + folder + " was deleted. Build again.");
    }
  }

  /** Says that the index has all its files. */
  public void markComplete() throws IOException {
    index().root().create(ShardSet.SUCCESS_FILE).close();
  }

  /** Returns whether the index has all its files, and is not yet in the output folder. */
  public boolean isComplete() throws IOException {
    return index().has(ShardSet.SUCCESS_FILE);
  }

  /** Shows other builds that the folder is in use. Most calls do nothing. */
  public void keepAlive() throws IOException {
    if (System.nanoTime() - touched > TOUCH_NANOS) {
      touched = System.nanoTime();
      folder.fileSystem().touch(folder.path(), Instant.now());
    }
  }

  /** Leaves the folder to a later build, which can finish from it. */
  public void keep() {
    kept = true;
  }

  boolean isKept() {
    return kept;
  }

  boolean hasOwnerEnded() throws IOException {
    return marker(OWNER).filter(ProcessId::hasEnded).isPresent();
  }

  private Optional<String> marker(String prefix) throws IOException {
    return folder.list().stream()
        .map(Volume.FileEntry::name)
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .findFirst();
  }
}
