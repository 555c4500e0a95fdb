package io.shardwright.mapreduce.internal.output;

import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.internal.build.output.ShardSet;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;

/**
 * Replaces the index in a folder by the one in a staging folder inside it.
 *
 * <p>That takes a rename for each entry, so there is a lock: the folder {@code .publishing}, which
 * names the staging folder. Nobody waits for the lock. Whoever finds it taken finishes that
 * replacement first, whether its process is dead or still at work. This is safe because every step
 * renames to or from a folder of that one replacement, and so fails once its phase is over:
 *
 * <ol>
 *   <li>The old entries move to {@code outgoing}, {@code _SUCCESS} first.
 *   <li>{@code outgoing} is renamed to {@code replaced}, or to {@code restored} after a failure.
 *   <li>The new entries, or the restored ones, move to the output, {@code _SUCCESS} last.
 *   <li>The lock is removed.
 * </ol>
 */
final class Replacement {
  static final String REPLACED = "replaced";

  private static final String LOCK = ".publishing";
  private static final String NEXT_LOCK = "lock";
  private static final String OUTGOING = "outgoing";
  private static final String RESTORED = "restored";
  private static final int MOST_TRIES = 20;

  /** No half of an index has _SUCCESS. The manifest lists the rest, so it is the last to leave. */
  private static final Comparator<String> DEPARTURE =
      Comparator.comparingInt(
          name -> name.equals(ShardSet.SUCCESS_FILE) ? 0 : name.equals(Manifest.FILE_NAME) ? 2 : 1);

  private static final Comparator<String> ARRIVAL =
      Comparator.comparingInt(List.of(Manifest.FILE_NAME, ShardSet.SUCCESS_FILE)::indexOf);

  private static final Pattern RESERVED = Pattern.compile("shard-\\d{5}|_rejects");

  private final Folder output;
  private final FileSystemVolume volume;
  private final Folder lock;

  Replacement(Folder output) {
    this.output = output;
    volume = output.fileSystem();
    lock = output.resolve(LOCK);
  }

  /** Fails if replacing an index would take somebody else's file along, or run into it. */
  static void requireNoForeignFile(BuildFiles old) throws IOException {
    Optional<Path> foreign =
        Stream.concat(
                old.foreignInside().stream(),
                old.foreignBeside().stream().filter(path -> isReserved(path.getName())))
            .findFirst();
    if (foreign.isPresent()) {
      throw new UsageException(
          "%s is no part of the index there, so --overwrite does not delete it. Move it away, or choose another output."
              .formatted(Locations.describe(foreign.get())));
    }
  }

  /** Puts a complete index in place. It may be called again after any failure. */
  void run(StagingFolder staging) throws IOException {
    Folder own = staging.folder();
    finishPending();
    if (own.has(REPLACED)) {
      return;
    }
    requireUnpublished(staging);
    volume.deleteIfEmpty(own.child(RESTORED));
    volume.makeFolder(own.child(OUTGOING));
    volume.makeFolder(own.resolve(NEXT_LOCK).child(own.path().getName()));
    takeLock(own.child(NEXT_LOCK));
    Optional<Exception> failure = finish(staging);
    if (!own.has(REPLACED)) {
      throw new IOException(
          failure.map(Errors::describe).orElse("Another process could not move the old index."),
          failure.orElse(null));
    }
  }

  /** Finishes the replacement that has the lock, and returns whether there was one. */
  boolean finishPending() throws IOException {
    List<Volume.FileEntry> holders = lock.list();
    for (Volume.FileEntry holder : holders) {
      finish(new StagingFolder(output.resolve(holder.name())));
    }
    volume.deleteIfEmpty(lock.path());
    return !holders.isEmpty();
  }

  boolean isLockedBy(StagingFolder staging) throws IOException {
    return lock.has(staging.folder().path().getName());
  }

  /** Returns whether a new index may need a name. */
  private static boolean isReserved(String name) {
    return RESERVED.matcher(name).matches()
        || ShardFormat.all().stream().anyMatch(format -> format.attachments().contains(name));
  }

  private void takeLock(Path prepared) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        move(prepared, lock.path());
        return;
      } catch (IOException e) {
        if (tries == MOST_TRIES) {
          throw e;
        }
        finishPending();
      }
    }
  }

  /** Returns what made this process restore the old index, if it did. */
  private Optional<Exception> finish(StagingFolder staging) throws IOException {
    Folder own = staging.folder();
    Optional<Exception> failure = Optional.empty();
    if (own.has(OUTGOING)) {
      try {
        requireUnpublished(staging);
        moveOut(own.resolve(OUTGOING));
      } catch (IOException | UsageException e) {
        failure = Optional.of(e);
      }
      move(own.child(OUTGOING), own.child(failure.isEmpty() ? REPLACED : RESTORED));
    }
    if (own.has(REPLACED)) {
      moveIn(staging.index());
    }
    moveIn(own.resolve(RESTORED));
    volume.deleteIfEmpty(lock.child(own.path().getName()));
    volume.deleteIfEmpty(lock.path());
    return failure;
  }

  /** A process that has stalled may wake after another has published its index and cleaned up. */
  private static void requireUnpublished(StagingFolder staging) throws IOException {
    if (!staging.isComplete() || staging.folder().has(REPLACED)) {
      throw new IOException(staging.folder() + " holds no index to publish.");
    }
  }

  private void moveOut(Folder outgoing) throws IOException {
    BuildFiles old = BuildFiles.in(output);
    requireNoForeignFile(old);
    for (String name : old.ownNames().stream().sorted(DEPARTURE).toList()) {
      move(output.child(name), outgoing.child(name));
    }
  }

  private void moveIn(Folder source) throws IOException {
    for (String name :
        source.list().stream().map(Volume.FileEntry::name).sorted(ARRIVAL).toList()) {
      // A second application master may run tasks again while the first one's index is published.
      if (!name.equals(FileOutputCommitter.PENDING_DIR_NAME)) {
        move(source.child(name), output.child(name));
      }
    }
  }

  /** Renames, unless another process, or a call whose answer was lost, has done so. */
  private void move(Path from, Path to) throws IOException {
    try {
      volume.rename(from, to);
    } catch (IOException e) {
      volume.refresh(from);
      if (volume.find(from).isPresent()) {
        throw e;
      }
    }
  }
}
