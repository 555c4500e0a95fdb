package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.FolderIdentity;
import io.shardwright.internal.shard.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One deploy: gates, upload or rename, commit. */
public final class Deployer {
  private static final int MOST_UPLOADS = 3;

  private final Store store;
  private final BuildSource source;
  private final Build build;
  private final DeploySettings settings;
  private final DeployListener listener;

  /** A current version that has this build's manifest, but not its bytes. */
  private @Nullable FolderName damaged;

  /**
   * How a deploy or a rollback ended.
   *
   * @param version the version that it made current, or found to be
   */
  public record Result(VersionRecord version, boolean changed) {}

  /** How a deploy brings a build into the store. */
  public enum Action {
    /** It is the current version already. */
    NONE,
    UPLOAD,
    RENAME
  }

  /**
   * What a deploy would do.
   *
   * @param version the version that would be current afterwards
   * @param replaced the version that is current now, if it would give way
   */
  public record Plan(Action action, long version, Optional<VersionRecord> replaced) {}

  /** Prepares a deploy. Access that the wishes leave open is that of the last deploy. */
  public Deployer(BuildSource source, Store store, DeploySettings wishes, DeployListener listener)
      throws IOException {
    store.requireWritable();
    this.store = store;
    this.source = source;
    this.listener = listener;
    build = source.build();
    settings =
        new DeploySettings(
            wishes.gates(),
            store.effectiveAccess(wishes.access()),
            wishes.replication(),
            wishes.threads(),
            wishes.move() && !source.stays());
  }

  /** Makes a build, or another store's current version, the current version of this store. */
  public static Result deploy(
      Folder source, Store store, DeploySettings wishes, DeployListener listener)
      throws IOException, InterruptedException {
    return new Deployer(BuildSource.find(source, null, store, listener), store, wishes, listener)
        .run();
  }

  /** Passes the gates and verifies the build's files, and changes nothing. */
  public Plan plan() throws IOException, InterruptedException {
    Commit head = store.log().latest().orElse(null);
    Move move = settings.move() ? new Move(store, build, listener) : null;
    if (!check(head) && head != null) {
      return new Plan(Action.NONE, head.current().number(), Optional.empty());
    }
    build.verify(settings.threads());
    return new Plan(
        move != null && move.canRename(settings.access()) ? Action.RENAME : Action.UPLOAD,
        head == null ? 1 : head.lastVersion() + 1,
        Optional.ofNullable(head).map(Commit::current));
  }

  /** Deploys the build, or fails. It never deploys another that has taken its place. */
  public Result run() throws IOException, InterruptedException {
    try {
      return run(store.log().latest().orElse(null));
    } catch (CommitLog.UncertainCommitException
        | Move.StrandedException
        | BuildSource.ReplacedBuildException e) {
      throw e;
    } catch (IOException e) {
      // To a deploy, the files of a build that came in between look damaged or missing.
      throw source.isReplaced() ? new BuildSource.ReplacedBuildException(build.folder(), e) : e;
    }
  }

  private Result run(@Nullable Commit head) throws IOException, InterruptedException {
    Move move = settings.move() ? new Move(store, build, listener) : null;
    if (!check(head) && head != null) {
      return new Result(head.current(), false);
    }
    store.create(settings.access());
    if (move != null && move.canRename(settings.access())) {
      Optional<Result> result = rename(move, head);
      if (result.isPresent()) {
        return result.get();
      }
    }
    Result result = upload();
    if (move != null && result.changed()) {
      move.deleteCopied();
    }
    return result;
  }

  /** Passes the gates. Returns false if the build is current already. */
  private boolean check(@Nullable Commit head) throws IOException, InterruptedException {
    if (FolderIdentity.of(build.folder().path(), store.configuration())
        .contains(store.root().path())) {
      throw new IOException(
          "The store %s lies inside the build %s. Choose a store elsewhere."
              .formatted(store.root(), build.folder()));
    }
    build.verifyLengths();
    for (Gate gate : settings.gates()) {
      gate.checkBuild(build);
    }
    if (build.hasOwnManifest() && !build.isIn(build.folder())) {
      // The gates may have seen the other build.
      throw new BuildSource.ReplacedBuildException(build.folder(), null);
    }
    if (head != null && isCurrent(head) && isSound(head.current())) {
      return false;
    }
    checkGates(head);
    return true;
  }

  private Result upload() throws IOException, InterruptedException {
    int spoiled = 0;
    for (int tries = 1; ; tries++) {
      Commit head = store.log().latest().orElse(null);
      FolderName fresh = uploadFolder(head, spoiled);
      // Until the next entry, a fresh name may have a tombstone.
      for (Set<FolderName> givenUp = Tombstone.folders(store, head); givenUp.contains(fresh); ) {
        fresh = uploadFolder(head, ++spoiled);
      }
      FolderName name = new Leftovers(store, head).resumable(fresh).orElse(fresh);
      try (Workspace workspace = Workspace.acquire(store.staging(), name)) {
        new Upload(build, store, name, workspace, settings, listener).run();
        return commit(name, workspace);
      } catch (CommitLog.UncertainCommitException e) {
        throw e;
      } catch (IOException e) {
        if (tries < MOST_UPLOADS && wasPruned(name, e)) {
          listener.note("A prune took this upload for abandoned; starting it again.");
        } else if (tries < MOST_UPLOADS && e instanceof Upload.SpoiledUploadException) {
          listener.note(e.getMessage() + " Starting over.");
          spoiled++;
        } else {
          throw e;
        }
      }
    }
  }

  /**
   * Uploads that would write the same files get the same name. The description is that of release
   * 1.0.0, so that its uploads are resumed.
   *
   * @param spoiled how many such folders have proved unusable
   */
  private FolderName uploadFolder(@Nullable Commit head, int spoiled) {
    return FolderName.forUpload(
        sequence(head),
        "[%s, %s, Access[group=%s, mode=%s], %s, %s]"
            .formatted(
                build.digest(),
                build.reportDigest(),
                settings.access().group(),
                settings.access().mode(),
                settings.replication(),
                spoiled));
  }

  private VersionRecord newVersion(@Nullable Commit head, FolderName folder) {
    Manifest manifest = build.manifest();
    return new VersionRecord(
        head == null ? 1 : head.lastVersion() + 1,
        folder,
        build.digest(),
        manifest.documents(),
        manifest.shards().size(),
        manifest.bytes(),
        build.report().started(),
        store.now(),
        head == null ? 0 : head.current().number(),
        null);
  }

  /** Returns nothing if the build has to be copied after all. */
  private Optional<Result> rename(Move move, @Nullable Commit head)
      throws IOException, InterruptedException {
    build.verify(settings.threads());
    FolderName name = FolderName.forMove(sequence(head), build.digest(), build.folder());
    Folder target = store.folderOf(name);
    try (Workspace workspace = Workspace.acquire(store.staging(), name)) {
      if (!move.renameTo(target)) {
        return Optional.empty();
      }
      try {
        move.adopt(target, workspace, settings);
      } catch (IOException e) {
        if (!move.takeBack(target)) {
          throw move.stranded(e, target);
        }
        return Optional.empty();
      }
      try {
        Result result = commit(name, workspace);
        if (!result.changed() && !move.takeBack(target)) {
          listener.note("The build is now in " + target + ", until the next prune.");
        }
        return Optional.of(result);
      } catch (CommitLog.UncertainCommitException e) {
        throw move.stranded(e, target);
      } catch (IOException e) {
        throw move.takeBack(target) ? e : move.stranded(e, target);
      }
    }
  }

  private Result commit(FolderName name, Workspace workspace) throws IOException {
    while (true) {
      Commit head = store.log().latest().orElse(null);
      if (head != null && isCurrent(head)) {
        return new Result(head.current(), false);
      }
      checkGates(head);
      store.share(settings.access());
      Commit next = Commit.deploying(head, newVersion(head, name), settings.access());
      if (store.log().append(next, workspace, () -> requireNotRemoved(name, head))) {
        return new Result(next.current(), true);
      }
    }
  }

  private void requireNotRemoved(FolderName name, @Nullable Commit head) throws IOException {
    if (isRemoved(name, head)) {
      throw new IOException(
          "A prune has removed the upload " + store.folderOf(name) + ". Deploy again.");
    }
  }

  private void checkGates(@Nullable Commit head) throws IOException {
    if (head != null && !head.current().manifestDigest().equals(build.digest())) {
      for (Gate gate : settings.gates()) {
        gate.checkHistory(build, head);
      }
    }
  }

  private boolean isCurrent(Commit head) {
    return head.current().manifestDigest().equals(build.digest())
        && head.access().equals(settings.access())
        && !head.current().folder().equals(damaged);
  }

  private boolean isSound(VersionRecord current) throws InterruptedException {
    try {
      Build.of(store, current).verify(settings.threads());
      return true;
    } catch (IOException e) {
      listener.note(Failures.reason(e) + ". Deploying the build again, as a new version.");
      damaged = current.folder();
      return false;
    }
  }

  private boolean wasPruned(FolderName name, IOException failure) {
    try {
      return isRemoved(name, store.log().latest().orElse(null));
    } catch (IOException e) {
      failure.addSuppressed(e);
      return false;
    }
  }

  private boolean isRemoved(FolderName name, @Nullable Commit head) throws IOException {
    return head != null
        && (!store.log().removedAmong(List.of(name), head).isEmpty()
            || Tombstone.folders(store, head).contains(name));
  }

  private static long sequence(@Nullable Commit head) {
    return head == null ? 0 : head.sequence();
  }
}
