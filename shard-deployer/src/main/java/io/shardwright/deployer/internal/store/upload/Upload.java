package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.Checksums;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.FolderIdentity;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/**
 * Copies a build into a version folder. A file appears there only whole and verified, and is never
 * replaced. So an upload can take up where another stopped, or run beside it.
 */
final class Upload {
  private static final int TRIES_PER_FILE = 3;

  private final Build build;
  private final Store store;
  private final Folder target;
  private final Lease lease;
  private final DeploySettings settings;
  private final DeployListener listener;
  private final long total;
  private final AtomicLong done = new AtomicLong();
  private final AtomicInteger reused = new AtomicInteger();

  /**
   * An earlier upload's folder holds a file that cannot be verified. It is not repaired, as another
   * deploy may commit the folder at any moment: the upload takes a new one.
   */
  static final class CorruptUploadException extends IOException {
    private static final long serialVersionUID = 1;

    CorruptUploadException(IOException cause) {
      super("Cannot resume an earlier upload: " + IoErrors.reason(cause) + ".", cause);
    }
  }

  private interface StreamOpener {
    InputStream open() throws IOException;
  }

  Upload(
      Build build,
      Store store,
      FolderName name,
      Lease lease,
      DeploySettings settings,
      DeployListener listener) {
    this.build = build;
    this.store = store;
    target = store.folderOf(name);
    this.lease = lease;
    this.settings = settings;
    this.listener = listener;
    total = build.manifest().bytes();
  }

  void run() throws IOException, InterruptedException {
    // The manifest comes first: it tells a prune which files of an abandoned upload are ours.
    target.create(settings.access());
    publishMissing(Manifest.FILE_NAME::equals);
    for (ShardInfo shard : build.manifest().folders()) {
      target.resolve(shard.name()).create(settings.access());
    }
    List<IoTask> tasks = new ArrayList<>();
    for (Build.FileRef ref : build.shardFiles()) {
      tasks.add(() -> upload(ref));
    }
    Parallel.run(settings.threads(), tasks);
    if (settings.move() || isSourceInThisStore()) {
      copyRejects();
    }
    publishMissing(name -> true);
    if (reused.get() > 0) {
      listener.note("Resumed: " + reused + " of " + tasks.size() + " files were uploaded before.");
    }
  }

  private void publishMissing(Predicate<String> names) throws IOException {
    for (Map.Entry<Build.FileRef, byte[]> top : build.topFiles().entrySet()) {
      Build.FileRef ref = top.getKey();
      if (names.test(ref.file().name()) && !exists(ref)) {
        publish(ref, () -> new ByteArrayInputStream(top.getValue()), (short) 0, bytes -> {});
      }
    }
  }

  /** Such as a build whose move was interrupted. A prune will remove it, with its rejects. */
  private boolean isSourceInThisStore() throws IOException {
    return Store.isInVersion(build.folder().path())
        && FolderIdentity.of(store.versions().path(), store.configuration())
            .contains(build.folder().path());
  }

  private void copyRejects() throws IOException {
    Folder from = build.folder().resolve(BuildFiles.REJECTS);
    List<Build.FileRef> refs = new ArrayList<>();
    for (Volume.FileEntry entry : BuildFiles.in(build.folder()).rejects()) {
      try (IndexInput input = from.root().open(entry.name())) {
        refs.add(new Build.FileRef(BuildFiles.REJECTS, FileInfo.of(entry.name(), input)));
      }
    }
    // No manifest lists rejects, so only this shows that they are this build's.
    if (!build.isIn(build.folder())) {
      throw new BuildSource.ReplacedBuildException(build.folder(), null);
    }
    if (!refs.isEmpty()) {
      target.resolve(BuildFiles.REJECTS).create(settings.access());
    }
    for (Build.FileRef ref : refs) {
      if (!exists(ref)) {
        publish(ref, () -> open(ref), (short) 0, bytes -> {});
      }
    }
  }

  private void upload(Build.FileRef ref) throws IOException {
    if (exists(ref)) {
      reused.incrementAndGet();
      advance(ref.file().length());
      return;
    }
    publish(ref, () -> open(ref), settings.replication(), this::advance);
  }

  private InputStream open(Build.FileRef ref) throws IOException {
    return build.folder().volume().read(ref.in(build.folder()));
  }

  /** HDFS gives a file up when it loses the datanodes that it writes to. A new file gets others. */
  private void publish(
      Build.FileRef ref, StreamOpener content, short replication, LongConsumer progress)
      throws IOException {
    String source = Locations.describe(ref.in(build.folder()));
    for (int tries = 1; ; tries++) {
      AtomicLong copied = new AtomicLong();
      LongConsumer counter = progress.andThen(copied::addAndGet);
      Volume.NewFile file =
          new Volume.NewFile(
              ref.in(target), lease.newTemporaryFile(), ref.file(), settings.access(), replication);
      try (InputStream in = content.open()) {
        Volume.PendingFile pending =
            target
                .volume()
                .stage(file, out -> Checksums.copy(in, out, source, ref.file(), counter));
        if (!pending.commit()) {
          pending.abort(); // Another upload of this build was faster.
          verifyExisting(ref);
        }
        return;
      } catch (CorruptIndexException | CorruptUploadException e) {
        throw e;
      } catch (IOException e) {
        if (tries == TRIES_PER_FILE) {
          throw new IOException(
              "Could not upload %s. %s. The current version is unchanged; the same deploy resumes from here."
                  .formatted(source, IoErrors.reason(e)),
              e);
        }
        progress.accept(-copied.get());
      }
    }
  }

  private boolean exists(Build.FileRef ref) throws IOException {
    boolean there = target.volume().find(ref.in(target)).isPresent();
    if (there) {
      verifyExisting(ref);
    }
    return there;
  }

  private void verifyExisting(Build.FileRef ref) throws CorruptUploadException {
    try {
      Checksums.verify(target.volume(), ref.in(target), ref.file());
    } catch (IOException e) {
      throw new CorruptUploadException(e);
    }
  }

  private void advance(long bytes) {
    listener.uploaded(done.addAndGet(bytes), total);
  }
}
