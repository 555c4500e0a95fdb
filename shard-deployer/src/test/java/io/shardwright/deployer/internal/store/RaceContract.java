package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.prune.PrunePlan;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.BuildSource;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Gates;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.internal.build.output.ShardSetChecker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that meet lose no commit, and break no version. */
interface RaceContract extends StorageUnderTest {
  /** Returns before which calls another command runs, one after the other. */
  Predicate<String> interleavedCalls();

  @Test
  @Execution(CONCURRENT)
  default void eightRacingDeployersLoseNoCommit() throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      builds.add(fixture.newBuild());
    }
    List<Deployer.DeployResult> results = race(fixture, builds);
    LogEntry head = fixture.store.head();
    assertThat(head.sequence()).isEqualTo(8);
    for (int i = 0; i < 8; i++) {
      VersionRecord version = head.version(results.get(i).version().number()).orElseThrow();
      assertThat(version.manifestDigest()).isEqualTo(StoreFixture.digest(builds.get(i)));
      assertThat(fixture.store.log().read(version.number()).current().number())
          .isEqualTo(version.number());
      assertThat(ShardSetChecker.check(fixture.store.folderOf(version))).isEmpty();
    }
  }

  @Test
  @Execution(CONCURRENT)
  default void eightDeployersOfOneBuildMakeOneVersion() throws Exception {
    StoreFixture fixture = newFixture();
    List<Deployer.DeployResult> results = race(fixture, Collections.nCopies(8, fixture.newBuild()));
    assertThat(results).filteredOn(Deployer.DeployResult::changed).hasSize(1);
    assertThat(fixture.store.head().sequence()).isEqualTo(1);
    fixture.assertIntact("after the race");
  }

  @Test
  @Execution(CONCURRENT)
  default void gatesSeeTheVersionThatWonTheRace() throws Exception {
    StoreFixture fixture = newFixture();
    Folder older = fixture.newBuild();
    Folder newer = fixture.newBuild();
    Interleaver interleaver = new Interleaver("publish"::equals, 0, () -> fixture.deploy(newer));
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    older,
                    interleaver.on(fixture.store),
                    StoreFixture.settings(true, Gates.notOlder()),
                    StoreFixture.SILENT))
        .hasMessageContaining("--allow-older");
    assertThat(fixture.assertIntact("after the race")).isEqualTo(StoreFixture.digest(newer));
    assertThat(ShardSetChecker.check(older)).as("the moved build is back").isEmpty();
  }

  @Test
  @Execution(CONCURRENT)
  default void deployOutlivesAPruneThatTakesItForDead() throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = List.of(fixture.newBuild(), fixture.newBuild());
    fixture.deploy(builds.get(1));
    Interleaver interleaver;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      interleaver = new Interleaver(interleavedCalls(), call++, fixture::pruneAll);
      Deployer.deploy(
          build, interleaver.on(fixture.store), StoreFixture.settings(false), StoreFixture.SILENT);
      assertThat(fixture.assertIntact(call)).isEqualTo(StoreFixture.digest(build));
    } while (interleaver.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void pruneLeavesAnUploadInProgressEvenWithoutGrace() throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = List.of(fixture.newBuild(), fixture.newBuild());
    fixture.deploy(builds.get(1));
    Interleaver interleaver;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      interleaver =
          new Interleaver(
              interleavedCalls(),
              call++,
              () ->
                  assertThat(Pruner.run(fixture.store, 1000, Duration.ZERO).items())
                      .noneMatch(PrunePlan.PruneItem::isRemoved));
      Deployer.deploy(
          build, interleaver.on(fixture.store), StoreFixture.settings(false), StoreFixture.SILENT);
    } while (interleaver.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void stalledPruneCannotHarmAResumedUpload() throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = List.of(fixture.newBuild(), fixture.newBuild());
    fixture.deploy(builds.get(1));
    Interleaver interleaver;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      fixture.abandonUpload(build);
      interleaver = new Interleaver(interleavedCalls(), call++, () -> fixture.deploy(build));
      Pruner.run(interleaver.on(fixture.later(Duration.ofDays(1))), 1, Duration.ZERO);
      assertThat(fixture.assertIntact(call).equals(StoreFixture.digest(build)))
          .isEqualTo(interleaver.hasRun());
    } while (interleaver.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void pruneSparesTheTargetOfARollbackUnderWay() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    fixture.deploy(fixture.newBuild());
    Interleaver interleaver =
        new Interleaver("publish"::equals, 0, () -> Pruner.run(fixture.store, 1, Duration.ZERO));
    assertThat(Rollback.run(interleaver.on(fixture.store), OptionalLong.empty()).version().number())
        .isEqualTo(1);
    assertThat(interleaver.hasRun()).isTrue();
    fixture.assertIntact("after the rollback");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void ofARollbackAndAPruneOneWinsTheVersion(boolean prunePauses) throws Exception {
    StoreFixture fixture = newFixture();
    Set<Boolean> outcomes = new HashSet<>();
    Interleaver interleaver;
    int call = 0;
    do {
      long target = fixture.deploy(fixture.newBuild()).version().number();
      fixture.deploy(fixture.newBuild());
      AtomicReference<IOException> refusal = new AtomicReference<>();
      if (prunePauses) {
        interleaver =
            new Interleaver(interleavedCalls(), call++, () -> refusal.set(rollBack(fixture.store)));
        Pruner.run(interleaver.on(fixture.later(Duration.ofDays(1))), 1, Duration.ZERO);
      } else {
        interleaver = new Interleaver(interleavedCalls(), call++, fixture::pruneAll);
        refusal.set(rollBack(interleaver.on(fixture.store)));
      }
      fixture.assertIntact(call);
      if (interleaver.hasRun()) {
        outcomes.add(refusal.get() == null);
        assertThat(fixture.store.head().current().number() == target)
            .isEqualTo(refusal.get() == null);
      }
      if (refusal.get() != null) {
        assertThat(refusal.get()).hasMessageContaining("has been pruned");
      }
    } while (interleaver.hasRun());
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }

  @Test
  @Execution(CONCURRENT)
  default void rollbackDoesNotUndoADeployThatItHasNotSeen() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    fixture.deploy(fixture.newBuild());
    Interleaver interleaver =
        new Interleaver("publish"::equals, 0, () -> fixture.deploy(fixture.newBuild()));
    assertThat(rollBack(interleaver.on(fixture.store)))
        .hasMessageContaining("version 3 of books has just become current");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void aBuildDeploysWhatItBuiltOrFails(boolean move) throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    Set<Boolean> outcomes = new HashSet<>();
    Interleaver interleaver;
    int call = 0;
    do {
      Folder output = fixture.newBuild();
      Folder other = fixture.newBuild();
      // Unlike real builds, these two may be written within one tick of the file system's clock.
      for (Volume.FileEntry entry : BuildFiles.in(other).ownEntries()) {
        other.fileSystem().touch(entry.path(), Builds.START);
      }
      Build ours = Build.at(output);
      String theirs = StoreFixture.digest(other);
      String before = fixture.store.head().current().manifestDigest();
      interleaver =
          new Interleaver(
              interleavedCalls().or("read"::equals).or("rename"::equals),
              call++,
              () -> {
                output.volume().delete(output.path());
                output.fileSystem().rename(other.path(), output.path());
              });
      CallInterceptor interceptor = interleaver;
      IOException failure =
          FailureContract.Outcome.of(
                  () ->
                      new Deployer(
                              BuildSource.find(
                                  interceptor.on(output),
                                  ours.reportDigest(),
                                  fixture.store,
                                  StoreFixture.SILENT),
                              interceptor.on(fixture.store),
                              StoreFixture.settings(move, Gates.complete()),
                              StoreFixture.SILENT)
                          .run())
              .failure();
      outcomes.add(failure == null);
      assertThat(fixture.assertIntact(call)).isEqualTo(failure == null ? ours.digest() : before);
      if (failure != null) {
        assertThat(failure).as("%s", call).hasMessageContaining("another build has replaced it");
      }
      if (interleaver.hasRun()) {
        assertThat(StoreFixture.digest(output)).as("the other build stays").isEqualTo(theirs);
        assertThat(ShardSetChecker.check(output)).isEmpty();
      }
    } while (interleaver.hasRun());
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }

  private static IOException rollBack(Store store) throws InterruptedException {
    return FailureContract.Outcome.of(() -> Rollback.run(store, OptionalLong.empty())).failure();
  }

  private static List<Deployer.DeployResult> race(StoreFixture fixture, List<Folder> builds)
      throws Exception {
    CyclicBarrier start = new CyclicBarrier(builds.size());
    ExecutorService pool = Executors.newFixedThreadPool(builds.size());
    try {
      List<Future<Deployer.DeployResult>> racers = new ArrayList<>();
      for (Folder build : builds) {
        racers.add(
            pool.submit(
                () -> {
                  start.await();
                  return fixture.deploy(build);
                }));
      }
      List<Deployer.DeployResult> results = new ArrayList<>();
      for (Future<Deployer.DeployResult> racer : racers) {
        results.add(racer.get(2, TimeUnit.MINUTES));
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }
}
