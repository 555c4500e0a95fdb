package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.internal.build.output.ShardSetChecker;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A prune that has to delete before it commits breaks no version that can still be current. */
interface FullStoreContract extends StorageUnderTest {
  /** Returns before which calls another command runs, one after the other. */
  Predicate<String> interleavedCalls();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void pruneOfAFullStoreMayDieAtEveryCall(boolean noNames) throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    FaultInjector fault;
    int call = 0;
    do {
      Folder old = fixture.store.folderOf(fixture.store.head().current());
      fixture.deploy(fixture.newBuild());
      FaultInjector next = new FaultInjector(FaultInjector.Kind.CRASH, call++);
      fault = next;
      FailureContract.Outcome.of(() -> prune(full(next.on(fixture.store), old, noNames)));
      assertKeptAreIntact(fixture, fault);
      prune(full(fixture.later(Duration.ofDays(1)), old, false));
      fixture.assertOnlyCurrentIsLeft(fault);
      assertThat(fixture.store.root().list())
          .extracting(Volume.FileEntry::name)
          .as("%s", fault)
          .containsExactly("log", "staging", "versions");
    } while (fault.hasFired());
    assertThat(call).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void ofARollbackAndAPruneWithoutRoomOneWinsTheVersion(boolean prunePauses)
      throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    Set<Boolean> outcomes = new HashSet<>();
    Interleaver interleaver;
    int call = 0;
    do {
      long target = fixture.store.head().current().number();
      fixture.deploy(fixture.newBuild());
      AtomicReference<IOException> refusal = new AtomicReference<>();
      if (prunePauses) {
        interleaver =
            new Interleaver(
                interleavedCalls().or("create"::equals),
                call++,
                () -> refusal.set(rollBack(fixture.store, target)));
        pruneWithoutRoom(interleaver.on(fixture.later(Duration.ofDays(1))));
      } else {
        interleaver =
            new Interleaver(
                interleavedCalls().or("create"::equals),
                call++,
                () -> pruneWithoutRoom(fixture.later(Duration.ofDays(1))));
        refusal.set(rollBack(interleaver.on(fixture.store), target));
      }
      assertKeptAreIntact(fixture, call);
      if (interleaver.hasRun()) {
        outcomes.add(refusal.get() == null);
        assertThat(fixture.store.head().current().number() == target)
            .isEqualTo(refusal.get() == null);
      }
      if (refusal.get() != null) {
        assertThat(refusal.get()).hasMessageContaining("has been pruned");
      }
      fixture.pruneAll();
      assertThat(Tombstone.list(fixture.store)).isEmpty();
    } while (interleaver.hasRun());
    assertThat(outcomes).contains(prunePauses, false);
  }

  @Test
  @Execution(CONCURRENT)
  default void deployOutlivesAPruneWithoutRoom() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    Interleaver interleaver;
    int call = 0;
    do {
      Folder build = fixture.newBuild();
      interleaver =
          new Interleaver(
              interleavedCalls(),
              call++,
              () -> pruneWithoutRoom(fixture.later(Duration.ofDays(1))));
      Deployer.deploy(
          build, interleaver.on(fixture.store), StoreFixture.settings(false), StoreFixture.SILENT);
      assertThat(assertKeptAreIntact(fixture, call)).isEqualTo(StoreFixture.digest(build));
      fixture.pruneAll();
      fixture.assertOnlyCurrentIsLeft(call);
    } while (interleaver.hasRun());
  }

  @Test
  default void pruneThatMayNotCommitDeletesNothing() throws Exception {
    StoreFixture fixture = newFixture();
    Folder old = fixture.store.folderOf(fixture.deploy(fixture.newBuild()).version());
    fixture.deploy(fixture.newBuild());
    CallInterceptor denying =
        (name, call) -> {
          if (name.equals("publish")) {
            throw new IOException("Permission denied");
          }
          return call.proceed();
        };
    assertThatThrownBy(() -> prune(denying.on(fixture.store))).hasMessageContaining("denied");
    assertThat(ShardSetChecker.check(old)).isEmpty();
  }

  /** Returns a store that is full until a version's shard is deleted. */
  private static Store full(Store store, Folder version, boolean noNames) {
    Set<String> failing = noNames ? Set.of("makeFolder", "create") : Set.of("write");
    CallInterceptor interceptor =
        (name, call) -> {
          if (failing.contains(name) && version.has("shard-00000")) {
            throw new IOException("No space left on device");
          }
          return call.proceed();
        };
    return interceptor.on(store);
  }

  /** Prunes as a process that never gets to write its entry. */
  private static void pruneWithoutRoom(Store store) {
    CallInterceptor interceptor =
        (name, call) -> {
          if (name.equals("write")) {
            throw new IOException("No space left on device");
          }
          return call.proceed();
        };
    try {
      prune(interceptor.on(store));
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("has no room for a log entry");
    }
  }

  private static void prune(Store store) throws IOException {
    Pruner.run(store, 1, Duration.ZERO);
  }

  private static IOException rollBack(Store store, long target) throws InterruptedException {
    return FailureContract.Outcome.of(() -> Rollback.run(store, OptionalLong.of(target))).failure();
  }

  private static String assertKeptAreIntact(StoreFixture fixture, Object when) throws IOException {
    LogEntry head = fixture.store.head();
    for (VersionRecord version : fixture.store.keptVersions(head)) {
      assertThat(ShardSetChecker.check(fixture.store.folderOf(version))).as("%s", when).isEmpty();
    }
    return head.current().manifestDigest();
  }
}
