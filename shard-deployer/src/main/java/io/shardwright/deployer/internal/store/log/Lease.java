package io.shardwright.deployer.internal.store.log;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.threads.Daemons;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.store.ArrayInput;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One command's private folder under {@code staging/}, for its temporary files. Its name and its
 * heartbeat tell a prune which version folder is in use.
 */
public final class Lease implements AutoCloseable {
  /** A lease that has not been renewed for this long has lost its process. */
  public static final Duration TIMEOUT = Duration.ofMinutes(5);

  private static final long HEARTBEAT_SECONDS = 20;
  private static final Pattern NAME = Pattern.compile("(.+)\\.[0-9a-f-]{36}");

  private final Folder folder;
  private final AtomicInteger files = new AtomicInteger();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("lease"));
  private @Nullable Future<?> heartbeat;

  private Lease(Folder staging, String subject) {
    folder = staging.resolve(subject + "." + UUID.randomUUID());
  }

  /** Takes a lease on a version folder, and renews it until it is closed. */
  public static Lease acquire(Folder staging, FolderName subject) throws IOException {
    Lease lease = new Lease(staging, subject.toString());
    try {
      lease.renew();
    } catch (IOException e) {
      lease.close();
      throw e;
    }
    lease.heartbeat =
        lease.timer.scheduleWithFixedDelay(
            () -> IoTask.attempt(lease::renew),
            HEARTBEAT_SECONDS,
            HEARTBEAT_SECONDS,
            TimeUnit.SECONDS);
    return lease;
  }

  /** Returns a lease on no version. It has no heartbeat, for which a full store may lack room. */
  public static Lease forPrune(Folder staging) {
    return new Lease(staging, "prune");
  }

  /** Returns what a folder of {@code staging/} is a lease on; nothing if it is no lease. */
  public static Optional<String> subjectOf(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  /** Returns an unused name for a file that goes with the lease. */
  public Path newTemporaryFile() {
    return folder.child(files.incrementAndGet() + ".part");
  }

  /** Uploads a small file. */
  public Volume.PendingFile stage(Path file, byte[] content, FileAccess access) throws IOException {
    FileInfo expected = FileInfo.of("content", new ArrayInput("content", content));
    return folder
        .volume()
        .stage(
            new Volume.NewFile(file, newTemporaryFile(), expected, access, (short) 0),
            out -> out.write(content));
  }

  /** Removes the folder. If that fails the outcome stands, and a prune finishes the job. */
  @Override
  public synchronized void close() {
    if (heartbeat != null) {
      heartbeat.cancel(false);
    }
    timer.shutdown();
    IoTask.attempt(() -> folder.volume().delete(folder.path()));
  }

  private synchronized void renew() throws IOException {
    if (!timer.isShutdown()) {
      folder.volume().writeMarker(folder.child("heartbeat"));
    }
  }
}
