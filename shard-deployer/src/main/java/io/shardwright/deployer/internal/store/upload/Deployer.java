package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.FolderIdentity;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.OrphanFolders;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.Tombstone;
import io.shardwright.deployer.internal.store.log.CommitLog;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.build.output.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One deploy: gates, upload or rename, commit. */
public final class Deployer {
  private static final int MAX_UPLOADS = 3;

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
  public record DeployResult(VersionRecord version, boolean changed) {}

  /** How a deploy brings a build into the store. */
  public enum Transfer {
    /** It is the current version already. */
    NONE,
    UPLOAD,
    RENAME
  }

  /**
   * What a deploy would do.
   *
   * @param version the version that would be current afterwards
   * @param replaced the version that is current now, if it would be replaced
   */
  public record DeployPlan(Transfer action, long version, Optional<VersionRecord> replaced) {}

  /** Prepares a deploy. Access that the settings leave open is that of the last deploy. */
  public Deployer(
      BuildSource source, Store store, DeploySettings requested, DeployListener listener)
      throws IOException {
    store.requireWritable();
    this.store = store;
    this.source = source;
    this.listener = listener;
    build = source.build();
    settings =
        new DeploySettings(
            requested.gates(),
            store.effectiveAccess(requested.access()),
            requested.replication(),
            requested.threads(),
            requested.move() && !source.immovable());
  }

  /** Makes a build, or another store's current version, the current version of this store. */
  public static DeployResult deploy(
      Folder source, Store store, DeploySettings requested, DeployListener listener)
      throws IOException, InterruptedException {
    return new Deployer(BuildSource.find(source, null, store, listener), store, requested, listener)
        .run();
  }

  /** Passes the gates and verifies the build's files, and changes nothing. */
  public DeployPlan plan() throws IOException, InterruptedException {
    LogEntry head = store.log().latest().orElse(null);
    BuildMover mover = settings.move() ? new BuildMover(store, build, listener) : null;
    if (!check(head) && head != null) {
      return new DeployPlan(Transfer.NONE, head.current().number(), Optional.empty());
    }
    build.verify(settings.threads());
    return new DeployPlan(
        mover != null && mover.canRename(settings.access()) ? Transfer.RENAME : Transfer.UPLOAD,
        head == null ? 1 : head.lastVersion() + 1,
        Optional.ofNullable(head).map(LogEntry::current));
  }

  /** Deploys the build, or fails. It never deploys another that has taken its place. */
  public DeployResult run() throws IOException, InterruptedException {
    try {
      return run(store.log().latest().orElse(null));
    } catch (CommitLog.UncertainCommitException
        | BuildMover.IncompleteMoveException
        | BuildSource.ReplacedBuildException e) {
      throw e;
    } catch (IOException e) {
      // To a deploy, the files of a build that came in between look damaged or missing.
      throw source.isReplaced() ? new BuildSource.ReplacedBuildException(build.folder(), e) : e;
    }
  }

  private DeployResult run(@Nullable LogEntry head) throws IOException, InterruptedException {
    BuildMover mover = settings.move() ? new BuildMover(store, build, listener) : null;
    if (!check(head) && head != null) {
      return new DeployResult(head.current(), false);
    }
    store.create(settings.access());
    if (mover != null && mover.canRename(settings.access())) {
      Optional<DeployResult> result = rename(mover, head);
      if (result.isPresent()) {
        return result.get();
      }
    }
    DeployResult result = upload();
    if (mover != null && result.changed()) {
      mover.deleteCopied();
    }
    return result;
  }

  /** Passes the gates. Returns false if the build is current already. */
  private boolean check(@Nullable LogEntry head) throws IOException, InterruptedException {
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
    if (head != null && isCurrent(head) && isIntact(head.current())) {
      return false;
    }
    checkGates(head);
    return true;
  }

  private DeployResult upload() throws IOException, InterruptedException {
    int corrupt = 0;
    for (int tries = 1; ; tries++) {
      LogEntry head = store.log().latest().orElse(null);
      FolderName fresh = uploadFolder(head, corrupt);
      // Until the next entry, a fresh name may have a tombstone.
      for (Set<FolderName> tombstoned = Tombstone.folders(store, head);
          tombstoned.contains(fresh); ) {
        fresh = uploadFolder(head, ++corrupt);
      }
      FolderName name = new OrphanFolders(store, head).resumable(fresh).orElse(fresh);
      try (Lease lease = Lease.acquire(store.staging(), name)) {
        new Upload(build, store, name, lease, settings, listener).run();
        return commit(name, lease);
      } catch (CommitLog.UncertainCommitException e) {
        throw e;
      } catch (IOException e) {
        if (tries < MAX_UPLOADS && wasPruned(name, e)) {
          listener.note("A prune took this upload for abandoned; starting it again.");
        } else if (tries < MAX_UPLOADS && e instanceof Upload.CorruptUploadException) {
          listener.note(e.getMessage() + " Starting over.");
          corrupt++;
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
   * @param corrupt how many such folders have proved unusable
   */
  private FolderName uploadFolder(@Nullable LogEntry head, int corrupt) {
    return FolderName.forUpload(
        sequence(head),
        "[%s, %s, Access[group=%s, mode=%s], %s, %s]"
            .formatted(
                build.digest(),
                build.reportDigest(),
                settings.access().group(),
                settings.access().mode(),
                settings.replication(),
                corrupt));
  }

  private VersionRecord newVersion(@Nullable LogEntry head, FolderName folder) {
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
  private Optional<DeployResult> rename(BuildMover mover, @Nullable LogEntry head)
      throws IOException, InterruptedException {
    build.verify(settings.threads());
    FolderName name = FolderName.forMove(sequence(head), build.digest(), build.folder());
    Folder target = store.folderOf(name);
    try (Lease lease = Lease.acquire(store.staging(), name)) {
      if (!mover.renameTo(target)) {
        return Optional.empty();
      }
      try {
        mover.applyStoreAttributes(target, lease, settings);
      } catch (IOException e) {
        if (!mover.undo(target)) {
          throw mover.incomplete(e, target);
        }
        return Optional.empty();
      }
      try {
        DeployResult result = commit(name, lease);
        if (!result.changed() && !mover.undo(target)) {
          listener.note("The build is now in " + target + ", until the next prune.");
        }
        return Optional.of(result);
      } catch (CommitLog.UncertainCommitException e) {
        throw mover.incomplete(e, target);
      } catch (IOException e) {
        throw mover.undo(target) ? e : mover.incomplete(e, target);
      }
    }
  }

  private DeployResult commit(FolderName name, Lease lease) throws IOException {
    while (true) {
      LogEntry head = store.log().latest().orElse(null);
      if (head != null && isCurrent(head)) {
        return new DeployResult(head.current(), false);
      }
      checkGates(head);
      store.share(settings.access());
      LogEntry next = LogEntry.deploying(head, newVersion(head, name), settings.access());
      if (store.log().append(next, lease, () -> requireNotRemoved(name, head))) {
        return new DeployResult(next.current(), true);
      }
    }
  }

  private void requireNotRemoved(FolderName name, @Nullable LogEntry head) throws IOException {
    if (isRemoved(name, head)) {
      throw new IOException(
          "A prune has removed the upload " + store.folderOf(name) + ". Deploy again.");
    }
  }

  private void checkGates(@Nullable LogEntry head) throws IOException {
    if (head != null && !head.current().manifestDigest().equals(build.digest())) {
      for (Gate gate : settings.gates()) {
        gate.checkHistory(build, head);
      }
    }
  }

  private boolean isCurrent(LogEntry head) {
    return head.current().manifestDigest().equals(build.digest())
        && head.access().equals(settings.access())
        && !head.current().folder().equals(damaged);
  }

  private boolean isIntact(VersionRecord current) throws InterruptedException {
    try {
      Build.of(store, current).verify(settings.threads());
      return true;
    } catch (IOException e) {
      listener.note(IoErrors.reason(e) + ". Deploying the build again, as a new version.");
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

  private boolean isRemoved(FolderName name, @Nullable LogEntry head) throws IOException {
    return head != null
        && (!store.log().removedAmong(List.of(name), head).isEmpty()
            || Tombstone.folders(store, head).contains(name));
  }

  private static long sequence(@Nullable LogEntry head) {
    return head == null ? 0 : head.sequence();
  }
}
