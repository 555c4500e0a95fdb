package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.CommitLog;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.IoErrors;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Makes a kept version current again, by a new commit. */
public final class Rollback {
  private Rollback() {}

  /**
   * Rolls back, after verifying the target.
   *
   * @param wanted a version's number, or nothing for the one that the current version replaced
   */
  public static Deployer.DeployResult run(Store store, OptionalLong wanted)
      throws IOException, InterruptedException {
    store.requireWritable();
    LogEntry seen = store.head();
    long number = wanted.orElse(seen.current().replaced());
    if (wanted.isEmpty() && number == 0) {
      throw new IOException(
          "Version "
              + seen.current().number()
              + " of "
              + store.name()
              + " replaced no other. "
              + choices(store.keptVersions(seen)));
    }
    VersionRecord target = find(store, seen, number);
    if (number == seen.current().number()) {
      return new Deployer.DeployResult(target, false);
    }
    try (Lease lease = Lease.acquire(store.staging(), target.folder())) {
      verify(store, target, seen.access());
      while (true) {
        LogEntry head = store.head();
        if (head.current().number() == number) {
          return new Deployer.DeployResult(head.current(), false);
        }
        if (wanted.isEmpty() && head.current().number() != seen.current().number()) {
          throw new IOException(
              "Did not roll back: version "
                  + head.current().number()
                  + " of "
                  + store.name()
                  + " has just become current. "
                  + choices(store.keptVersions(head)));
        }
        LogEntry next = head.rollingBackTo(find(store, head, number), store.now());
        if (store.log().append(next, lease, () -> find(store, head, number))) {
          return new Deployer.DeployResult(next.current(), true);
        }
      }
    } catch (CommitLog.UncertainCommitException e) {
      throw e;
    } catch (IOException e) {
      find(store, store.head(), number); // If a prune was faster, that is the reason.
      throw e;
    }
  }

  private static void verify(Store store, VersionRecord target, FileAccess access)
      throws IOException, InterruptedException {
    try {
      Build version = Build.of(store, target);
      version.verify(DeploySettings.DEFAULT_THREADS);
      version.apply(access); // Today's nodes must be able to read it.
    } catch (IOException e) {
      throw new IOException(
          "Did not roll back to version " + target.number() + ": " + IoErrors.reason(e) + ".", e);
    }
  }

  private static VersionRecord find(Store store, LogEntry head, long number) throws IOException {
    String reason =
        number > 0 && number <= head.lastVersion() ? " has been pruned. " : " does not exist. ";
    List<VersionRecord> kept = store.keptVersions(head);
    return kept.stream()
        .filter(version -> version.number() == number)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "Version " + number + " of " + store.name() + reason + choices(kept)));
  }

  private static String choices(List<VersionRecord> kept) {
    List<String> others =
        kept.stream().skip(1).map(VersionRecord::number).sorted().map(String::valueOf).toList();
    return others.isEmpty()
        ? "No other version is kept."
        : "Name one of these with --to: " + String.join(", ", others) + ".";
  }
}
