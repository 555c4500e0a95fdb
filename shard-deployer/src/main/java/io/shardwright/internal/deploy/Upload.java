package io.shardwright.internal.deploy;

import io.shardwright.internal.bytes.FileInfo;
import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.FolderIdentity;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.fs.Volume;
import io.shardwright.internal.shard.Manifest;
import io.shardwright.internal.shard.ShardInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;

/**
 * Copies a build into a version folder. A file appears there only whole and verified, and is never
 * replaced. So an upload can take up where another stopped, or run beside it.
 */
final class Upload {
  private static final int TRIES_PER_FILE = 3;

  private final Build build;
  private final Store store;
  private final Folder target;
  private final Workspace workspace;
  private final DeploySettings settings;
  private final DeployListener listener;
  private final long total;
  private final AtomicLong done = new AtomicLong();
  private final AtomicInteger reused = new AtomicInteger();

  Upload(
      Build build,
      Store store,
      FolderName name,
      Workspace workspace,
      DeploySettings settings,
      DeployListener listener) {
    this.build = build;
    this.store = store;
    target = store.versions().resolve(name.toString());
    this.workspace = workspace;
    this.settings = settings;
    this.listener = listener;
    total = build.manifest().bytes();
  }

  void run() throws IOException, InterruptedException {
    // The manifest comes first: it tells a prune which files of an abandoned upload are ours.
    target.volume().makeFolder(target.path());
    publishMissing(Manifest.FILE_NAME::equals);
    for (ShardInfo shard : build.manifest().folders()) {
      target.volume().makeFolder(target.child(shard.name()));
    }
    settings.access().applyToFolders(target, build.manifest());
    List<Task> tasks = new ArrayList<>();
    for (Build.Part part : build.shardParts()) {
      tasks.add(() -> upload(part));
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
    for (Map.Entry<Build.Part, byte[]> top : build.topParts().entrySet()) {
      if (names.test(top.getKey().file().name()) && !isThere(top.getKey())) {
        copy(top.getKey(), () -> publish(workspace.stage(top.getValue()), top.getKey()));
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
    List<Build.Part> parts = new ArrayList<>();
    for (Volume.Entry entry : BuildFiles.in(build.folder()).rejects()) {
      try (IndexInput input = from.root().open(entry.name())) {
        parts.add(new Build.Part(BuildFiles.REJECTS, FileInfo.of(entry.name(), input)));
      }
    }
    // No manifest lists rejects, so only this shows that they are this build's.
    if (!build.isIn(build.folder())) {
      throw new ReplacedBuildException(build.folder(), null);
    }
    if (!parts.isEmpty()) {
      target.volume().makeFolder(target.child(BuildFiles.REJECTS));
      settings.access().applyToFolder(target.resolve(BuildFiles.REJECTS));
    }
    for (Build.Part part : parts) {
      if (!isThere(part)) {
        copy(part, () -> transfer(part, (short) 0, bytes -> {}));
      }
    }
  }

  private void upload(Build.Part part) throws IOException {
    if (isThere(part)) {
      reused.incrementAndGet();
      advance(part.file().length());
      return;
    }
    AtomicLong copied = new AtomicLong();
    copy(
        part,
        () -> {
          done.addAndGet(-copied.getAndSet(0));
          transfer(
              part,
              settings.replication(),
              bytes -> {
                copied.addAndGet(bytes);
                advance(bytes);
              });
        });
  }

  private void transfer(Build.Part part, short replication, LongConsumer progress)
      throws IOException {
    Path source = part.in(build.folder());
    try (InputStream in = build.folder().volume().read(source)) {
      publish(
          workspace.stage(in, Locations.describe(source), part.file(), replication, progress),
          part);
    }
  }

  /** HDFS gives a file up when it loses the datanodes that it writes to. A new file gets others. */
  private void copy(Build.Part part, Task attempt) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        attempt.run();
        return;
      } catch (CorruptIndexException | SpoiledUploadException e) {
        throw e;
      } catch (IOException e) {
        if (tries == TRIES_PER_FILE) {
          throw new IOException(
              "Could not upload "
                  + Locations.describe(part.in(build.folder()))
                  + ". "
                  + Failures.reason(e)
                  + ". The current version is unchanged; the same deploy resumes from here.",
              e);
        }
      }
    }
  }

  private boolean isThere(Build.Part part) throws IOException {
    boolean there = target.volume().find(part.in(target)).isPresent();
    if (there) {
      verifyOthersWork(part);
    }
    return there;
  }

  private void verifyOthersWork(Build.Part part) throws SpoiledUploadException {
    try {
      Checksums.verify(target.volume(), part.in(target), part.file());
    } catch (IOException e) {
      throw new SpoiledUploadException(e);
    }
  }

  private void publish(Path staged, Build.Part part) throws IOException {
    settings.access().applyToFile(target.volume(), staged);
    if (!target.volume().publish(staged, part.in(target))) {
      // Another upload of this build was faster.
      target.volume().delete(staged);
      verifyOthersWork(part);
    }
  }

  private void advance(long bytes) {
    listener.uploaded(done.addAndGet(bytes), total);
  }
}
