package io.shardwright.internal.deploy;

import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.shard.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One deploy: gates, upload or rename, commit. */
public final class Deployer {
  private static final int MOST_UPLOADS = 3;

  private final Store store;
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

  private Deployer(Store store, Build build, DeploySettings settings, DeployListener listener) {
    this.store = store;
    this.build = build;
    this.settings = settings;
    this.listener = listener;
  }

  /** Makes a build, or another store's current version, the current version of this store. */
  public static Result deploy(
      Folder source, Store store, DeploySettings wishes, DeployListener listener)
      throws IOException, InterruptedException {
    return deploy(source, null, store, wishes, listener);
  }

  /**
   * Makes one certain build the current version.
   *
   * @param reportDigest the SHA-256 of its report; null for the build that the folder holds now
   */
  public static Result deploy(
      Folder source,
      @Nullable String reportDigest,
      Store store,
      DeploySettings wishes,
      DeployListener listener)
      throws IOException, InterruptedException {
    store.requireWritable();
    Optional<Commit> head = store.log().latest();
    Folder real = new Folder(source.volume(), source.volume().realPath(source.path()));
    Optional<Folder> stranded =
        real.exists() ? Optional.empty() : new Leftovers(store, head.orElse(null)).movedFrom(real);
    stranded.ifPresent(
        folder ->
            listener.note(
                "An interrupted move left the build in " + folder + "; going on from there."));
    Build build = read(stranded.orElse(real), reportDigest);
    try {
      return deploy(build, store, head, wishes, wishes.move() && stranded.isEmpty(), listener);
    } catch (UncertainCommitException | Move.StrandedException | ReplacedBuildException e) {
      throw e;
    } catch (IOException e) {
      // To a deploy, the files of a build that came in between look damaged or missing.
      throw isReplaced(build) ? new ReplacedBuildException(build.folder(), e) : e;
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
    // The second look shows that the manifest and the report are of one build.
    if ((reportDigest != null && !build.reportDigest().equals(reportDigest))
        || !build.isIn(build.folder())) {
      throw new ReplacedBuildException(folder, null);
    }
    return build;
  }

  /** Returns false if that cannot be told. */
  private static boolean isReplaced(Build build) {
    try {
      return !build.isIn(build.folder());
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Makes a folder of shard folders, which a content server reads, the current version. It stays
   * where it is.
   */
  public static Result deployContent(
      Folder source, String kind, Store store, DeploySettings wishes, DeployListener listener)
      throws IOException, InterruptedException {
    store.requireWritable();
    Build build = Build.ofContent(source, kind, wishes.threads());
    return deploy(build, store, store.log().latest(), wishes, false, listener);
  }

  private static Result deploy(
      Build build,
      Store store,
      Optional<Commit> head,
      DeploySettings wishes,
      boolean move,
      DeployListener listener)
      throws IOException, InterruptedException {
    DeploySettings settings =
        new DeploySettings(
            wishes.gates(),
            wishes.access().orElse(head.map(Commit::access).orElse(Access.UNSET)),
            wishes.replication(),
            wishes.threads(),
            move);
    return new Deployer(store, build, settings, listener).run(head.orElse(null));
  }

  private Result run(@Nullable Commit head) throws IOException, InterruptedException {
    requireStoreOutside();
    Move move = settings.move() ? new Move(store, build, listener) : null;
    build.verifyLengths();
    for (Gate gate : settings.gates()) {
      gate.checkBuild(build);
    }
    if (build.folder().has(Manifest.FILE_NAME) && !build.isIn(build.folder())) {
      throw new ReplacedBuildException(build.folder(), null); // The gates may have seen the other.
    }
    if (head != null && isCurrent(head) && isSound(head.current())) {
      return new Result(head.current(), false);
    }
    checkGates(head);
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

  /** A move would take such a store along, and the next build in that place would delete it. */
  private void requireStoreOutside() throws IOException {
    String storePath = Locations.describe(store.volume().realPath(store.root().path()));
    if ((storePath + "/").startsWith(build.folder() + "/")) {
      throw new IOException(
          "The store %s lies inside the build %s. Choose a store elsewhere."
              .formatted(store.root(), build.folder()));
    }
  }

  private Result upload() throws IOException, InterruptedException {
    int spoiled = 0;
    for (int tries = 1; ; tries++) {
      Commit head = store.log().latest().orElse(null);
      FolderName fresh = FolderName.forUpload(sequence(head), build, settings, spoiled);
      FolderName name = new Leftovers(store, head).resumable(fresh).orElse(fresh);
      try (Workspace workspace = new Workspace(store, name.toString())) {
        new Upload(build, store.versions().resolve(name.toString()), workspace, settings, listener)
            .run();
        return commit(name, workspace);
      } catch (UncertainCommitException e) {
        throw e;
      } catch (IOException e) {
        if (tries < MOST_UPLOADS && wasPruned(name, e)) {
          listener.note("A prune took this upload for abandoned; starting it again.");
        } else if (tries < MOST_UPLOADS && e instanceof SpoiledUploadException) {
          listener.note(e.getMessage() + " Starting over.");
          spoiled++;
        } else {
          throw e;
        }
      }
    }
  }

  /** Returns nothing if the build has to be copied after all. */
  private Optional<Result> rename(Move move, @Nullable Commit head)
      throws IOException, InterruptedException {
    build.verify(settings.threads());
    FolderName name = FolderName.forMove(sequence(head), build);
    Folder target = store.versions().resolve(name.toString());
    try (Workspace workspace = new Workspace(store, name.toString())) {
      if (!move.renameTo(target)) {
        return Optional.empty();
      }
      try {
        move.adopt(target, settings);
        Result result = commit(name, workspace);
        if (!result.changed() && !move.takeBack(target)) {
          listener.note("The build is now in " + target + ", until the next prune.");
        }
        return Optional.of(result);
      } catch (UncertainCommitException e) {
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
      if (isRemoved(name, head)) {
        throw new IOException(
            "A prune has removed the upload "
                + store.versions().resolve(name.toString())
                + ". Deploy again.");
      }
      store.share(settings.access());
      Commit next = Commit.deploying(head, build, name, settings.access(), store.now());
      if (store.log().append(next, workspace)) {
        return new Result(next.current(), true);
      }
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
    return head != null && !store.log().removedAmong(List.of(name), head).isEmpty();
  }

  private static long sequence(@Nullable Commit head) {
    return head == null ? 0 : head.sequence();
  }
}
