package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.log.CommitLog;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.LogEntryJson;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.util.threads.IoTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which a commit can end. The contract tests cover what the commands make of it. */
class CommitLogTest {
  @TempDir java.nio.file.Path disk;

  @Test
  void theHighestEntryCountsAndOtherNamesDoNot() throws IOException {
    assertThat(log().latest()).isEmpty();
    LogEntry first = deploying(null);
    LogEntry second = deploying(first);
    assertThat(append(log(), first)).isTrue();
    assertThat(append(log(), second)).isTrue();
    for (String name : List.of("0000000003.json.bak", "3.json", "README")) {
      Files.createFile(disk.resolve("log").resolve(name));
    }
    assertThat(log().latest()).contains(second);
    assertThat(log().read(1)).isEqualTo(first);
  }

  @Test
  void anEntryUnderAnotherNumberIsDamage() throws IOException {
    append(log(), deploying(null));
    Files.copy(disk.resolve("log/0000000001.json"), disk.resolve("log/0000000002.json"));
    assertThatThrownBy(log()::latest).hasMessageContaining("it holds entry 1");
  }

  @Test
  void aTakenNumberIsNeverOverwritten() throws IOException {
    LogEntry winner = deploying(null);
    append(log(), winner);
    assertThat(append(log(), deploying(null))).isFalse();
    assertThat(log().latest()).contains(winner);
  }

  @Test
  void aLostAnswerIsReadBackAfterARefresh() throws IOException {
    List<String> calls = new ArrayList<>();
    CallInterceptor losing =
        (name, call) -> {
          calls.add(name);
          Object result = call.proceed();
          if (name.equals("publish")) {
            throw new IOException("Timed out");
          }
          return result;
        };
    CommitLog log = new CommitLog(losing.on(root().resolve("log")));
    assertThat(append(losing, log, deploying(null), () -> {})).isTrue();
    assertThat(calls).containsSequence("publish", "refresh", "read");
    calls.clear();
    log.latest();
    assertThat(calls).startsWith("refresh", "list");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDelayedCallArrivesBeforeTheAbortOrNever(boolean inTime) throws IOException {
    AtomicReference<CallInterceptor.Call> delayed = new AtomicReference<>();
    AtomicBoolean aborted = new AtomicBoolean();
    CallInterceptor delaying =
        (name, call) -> {
          if (name.equals("publish")) {
            delayed.set(call);
            throw new IOException("Timed out");
          }
          if (name.equals("delete") && !aborted.getAndSet(true) && inTime) {
            delayed.get().proceed();
          }
          return call.proceed();
        };
    LogEntry entry = deploying(null);
    // The lease stays open, since closing it would discard the entry too.
    try (Lease lease = lease(delaying)) {
      if (inTime) {
        assertThat(log().append(entry, lease, () -> {})).isTrue();
      } else {
        assertThatThrownBy(() -> log().append(entry, lease, () -> {}))
            .hasMessageContainingAll("Cannot commit", "Timed out");
        assertThatThrownBy(delayed.get()::proceed).isInstanceOf(NoSuchFileException.class);
      }
    }
    assertThat(log().latest().isPresent()).isEqualTo(inTime);
  }

  @Test
  void aCommitThatCannotBeReadBackIsUncertain() {
    AtomicBoolean down = new AtomicBoolean();
    CallInterceptor failing =
        (name, call) -> {
          if (down.get() || name.equals("publish")) {
            throw new IOException(down.getAndSet(true) ? "Unreachable" : "Timed out");
          }
          return call.proceed();
        };
    CommitLog log = new CommitLog(failing.on(root().resolve("log")));
    assertThatThrownBy(() -> append(failing, log, deploying(null), () -> {}))
        .isInstanceOf(CommitLog.UncertainCommitException.class)
        .hasMessageContaining("Unreachable")
        .cause()
        .hasSuppressedException(new IOException("Timed out"));
  }

  @Test
  void theLastCheckRunsOnAStagedEntryAndCanStopIt() throws IOException {
    IoTask refusing =
        () -> {
          assertThat(root().resolve("staging").list()).hasSize(1);
          throw new IOException("Pruned");
        };
    assertThatThrownBy(
            () -> append((name, call) -> call.proceed(), log(), deploying(null), refusing))
        .hasMessage("Pruned");
    assertThat(log().latest()).isEmpty();
  }

  @Test
  void removalsAreFoundInEveryEntryAfterAFoldersBase() throws IOException {
    FolderName early = FolderName.forUpload(1, "early");
    FolderName late = FolderName.forUpload(3, "late");
    FolderName kept = FolderName.forUpload(1, "kept");
    LogEntry head = deploying(null);
    append(log(), head);
    for (FolderName removed : List.of(early, FolderName.forUpload(1, "other"), late)) {
      head = head.removing(List.of(removed), Builds.START);
      append(log(), head);
    }
    // What came before a folder cannot concern it, and the head is at hand: neither is read.
    Files.delete(disk.resolve("log/0000000001.json"));
    Files.delete(disk.resolve("log/0000000004.json"));
    assertThat(log().removedAmong(List.of(late, early, kept), head))
        .containsExactlyInAnyOrder(early, late);
    assertThat(log().removedAmong(List.of(), head)).isEmpty();
  }

  @Test
  void anEntryListsTheVersionsByHowRecentlyTheyWereCurrent() throws IOException {
    LogEntry third = deploying(deploying(deploying(null)));
    Instant later = Builds.START.plusSeconds(1);
    LogEntry back = third.rollingBackTo(third.version(1).orElseThrow(), later);
    assertThat(back.versions()).extracting(VersionRecord::number).containsExactly(1L, 3L, 2L);
    assertThat(back.versions())
        .extracting(VersionRecord::retired)
        .containsExactly(null, later, Builds.START);
    append(log(), back);
    assertThat(log().latest()).contains(back);

    LogEntry pruned = back.removing(List.of(third.current().folder()), later);
    assertThat(pruned.versions()).extracting(VersionRecord::number).containsExactly(1L, 2L);
    assertThat(deploying(pruned).current().number()).as("no number is used twice").isEqualTo(4);
  }

  @Test
  void anEntryKeepsItsGroupAndPermissions() {
    assertThat(LogEntryJson.members(new FileAccess("search", 0640)))
        .isEqualTo(Map.of("group", "search", "permissions", "640"));
  }

  @Test
  void aFolderThatIsAVersionAlreadyKeepsItsNumber() {
    LogEntry second = deploying(deploying(null));
    VersionRecord first = second.version(1).orElseThrow();
    LogEntry again = LogEntry.deploying(second, version(3, first.folder()), FileAccess.UNSET);
    assertThat(again.versions()).extracting(VersionRecord::number).containsExactly(1L, 2L);
    assertThat(again.lastVersion()).isEqualTo(2);
  }

  @Test
  void aMovedFolderTellsItsSourceAndItsContent() {
    VersionRecord version = deploying(null).current();
    FolderName moved = FolderName.forMove(7, version.manifestDigest(), root().resolve("build"));
    assertThat(FolderName.parse(moved.toString())).contains(moved);
    assertThat(moved.wasMovedFrom(root().resolve("build"))).isTrue();
    assertThat(moved.wasMovedFrom(root().resolve("other"))).isFalse();
    assertThat(moved.duplicates(version)).isTrue();
    assertThat(FolderName.forMove(7, "b".repeat(64), root()).duplicates(version)).isFalse();
  }

  @Test
  void aLeaseNamesItsFolderUntilItIsClosed() throws IOException {
    Folder staging = root().resolve("staging");
    FolderName subject = FolderName.forUpload(1, "build");
    try (Lease unused = Lease.acquire(staging, subject)) {
      String name = staging.folderNames().get(0);
      assertThat(Lease.subjectOf(name)).contains(subject.toString());
      assertThat(staging.resolve(name).has("heartbeat")).isTrue();
    }
    assertThat(Lease.subjectOf("notes.txt")).isEmpty();
    Folder failing = new FaultInjector(FaultInjector.Kind.AFTER, 0).on(staging);
    assertThatThrownBy(() -> Lease.acquire(failing, subject)).hasMessage("Injected failure");
    assertThat(staging.list()).isEmpty();
  }

  private Folder root() {
    return Folder.local(disk);
  }

  private CommitLog log() {
    return new CommitLog(root().resolve("log"));
  }

  private Lease lease(CallInterceptor interceptor) throws IOException {
    Files.createDirectories(disk.resolve("log"));
    return Lease.forPrune(interceptor.on(root().resolve("staging")));
  }

  private boolean append(CommitLog log, LogEntry entry) throws IOException {
    return append((name, call) -> call.proceed(), log, entry, () -> {});
  }

  private boolean append(
      CallInterceptor interceptor, CommitLog log, LogEntry entry, IoTask lastCheck)
      throws IOException {
    try (Lease lease = lease(interceptor)) {
      return log.append(entry, lease, lastCheck);
    }
  }

  private static LogEntry deploying(LogEntry head) {
    long number = head == null ? 1 : head.lastVersion() + 1;
    VersionRecord version = version(number, FolderName.forUpload(number - 1, "build"));
    return LogEntry.deploying(head, version, new FileAccess(null, 0640));
  }

  private static VersionRecord version(long number, FolderName folder) {
    Instant time = Builds.START;
    return new VersionRecord(
        number, folder, "a".repeat(64), 3, 1, 100, time, time, number - 1, null);
  }
}
