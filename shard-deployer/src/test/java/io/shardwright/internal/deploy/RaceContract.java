package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Volume;
import io.shardwright.internal.shard.ShardSetChecker;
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
interface RaceContract extends Ground {
  /** Returns before which calls a rival strikes, one after the other. */
  Predicate<String> stalls();

  @Test
  @Execution(CONCURRENT)
  default void eightRacingDeployersLoseNoCommit() throws Exception {
    Scene scene = newScene();
    List<Folder> builds = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      builds.add(scene.newBuild());
    }
    List<Deployer.Result> results = race(scene, builds);
    Commit head = scene.store.head();
    assertThat(head.sequence()).isEqualTo(8);
    for (int i = 0; i < 8; i++) {
      VersionRecord version = head.version(results.get(i).version().number()).orElseThrow();
      assertThat(version.manifestDigest()).isEqualTo(Scene.digest(builds.get(i)));
      assertThat(scene.store.log().read(version.number()).current().number())
          .isEqualTo(version.number());
      assertThat(ShardSetChecker.check(scene.store.folderOf(version))).isEmpty();
    }
  }

  @Test
  @Execution(CONCURRENT)
  default void eightDeployersOfOneBuildMakeOneVersion() throws Exception {
    Scene scene = newScene();
    List<Deployer.Result> results = race(scene, Collections.nCopies(8, scene.newBuild()));
    assertThat(results).filteredOn(Deployer.Result::changed).hasSize(1);
    assertThat(scene.store.head().sequence()).isEqualTo(1);
    scene.assertWhole("after the race");
  }

  @Test
  @Execution(CONCURRENT)
  default void gatesSeeTheVersionThatWonTheRace() throws Exception {
    Scene scene = newScene();
    Folder older = scene.newBuild();
    Folder newer = scene.newBuild();
    Rival rival = new Rival("publish"::equals, 0, () -> scene.deploy(newer));
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    older,
                    rival.on(scene.store),
                    Scene.settings(true, Gates.notOlder()),
                    Scene.SILENT))
        .hasMessageContaining("--allow-older");
    assertThat(scene.assertWhole("after the race")).isEqualTo(Scene.digest(newer));
    assertThat(ShardSetChecker.check(older)).as("the moved build is back").isEmpty();
  }

  @Test
  @Execution(CONCURRENT)
  default void deployOutlivesAPruneThatTakesItForDead() throws Exception {
    Scene scene = newScene();
    List<Folder> builds = List.of(scene.newBuild(), scene.newBuild());
    scene.deploy(builds.get(1));
    Rival rival;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      rival = new Rival(stalls(), call++, scene::pruneHard);
      Deployer.deploy(build, rival.on(scene.store), Scene.settings(false), Scene.SILENT);
      assertThat(scene.assertWhole(call)).isEqualTo(Scene.digest(build));
    } while (rival.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void pruneLeavesAnUploadInProgressEvenWithoutGrace() throws Exception {
    Scene scene = newScene();
    List<Folder> builds = List.of(scene.newBuild(), scene.newBuild());
    scene.deploy(builds.get(1));
    Rival rival;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      rival =
          new Rival(
              stalls(),
              call++,
              () ->
                  assertThat(Pruner.run(scene.store, 1000, Duration.ZERO).items())
                      .noneMatch(PrunePlan.Item::goes));
      Deployer.deploy(build, rival.on(scene.store), Scene.settings(false), Scene.SILENT);
    } while (rival.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void stalledPruneCannotHarmAResumedUpload() throws Exception {
    Scene scene = newScene();
    List<Folder> builds = List.of(scene.newBuild(), scene.newBuild());
    scene.deploy(builds.get(1));
    Rival rival;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      scene.abandonUpload(build);
      rival = new Rival(stalls(), call++, () -> scene.deploy(build));
      Pruner.run(rival.on(scene.later(Duration.ofDays(1))), 1, Duration.ZERO);
      assertThat(scene.assertWhole(call).equals(Scene.digest(build))).isEqualTo(rival.hasRun());
    } while (rival.hasRun());
  }

  @Test
  @Execution(CONCURRENT)
  default void pruneSparesTheTargetOfARollbackUnderWay() throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    scene.deploy(scene.newBuild());
    Rival rival = new Rival("publish"::equals, 0, () -> Pruner.run(scene.store, 1, Duration.ZERO));
    assertThat(Rollback.run(rival.on(scene.store), OptionalLong.empty()).version().number())
        .isEqualTo(1);
    assertThat(rival.hasRun()).isTrue();
    scene.assertWhole("after the rollback");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void ofARollbackAndAPruneOneWinsTheVersion(boolean pruneStalls) throws Exception {
    Scene scene = newScene();
    Set<Boolean> outcomes = new HashSet<>();
    Rival rival;
    int call = 0;
    do {
      long target = scene.deploy(scene.newBuild()).version().number();
      scene.deploy(scene.newBuild());
      AtomicReference<IOException> refusal = new AtomicReference<>();
      if (pruneStalls) {
        rival = new Rival(stalls(), call++, () -> refusal.set(rollBack(scene.store)));
        Pruner.run(rival.on(scene.later(Duration.ofDays(1))), 1, Duration.ZERO);
      } else {
        rival = new Rival(stalls(), call++, scene::pruneHard);
        refusal.set(rollBack(rival.on(scene.store)));
      }
      scene.assertWhole(call);
      if (rival.hasRun()) {
        outcomes.add(refusal.get() == null);
        assertThat(scene.store.head().current().number() == target)
            .isEqualTo(refusal.get() == null);
      }
      if (refusal.get() != null) {
        assertThat(refusal.get()).hasMessageContaining("has been pruned");
      }
    } while (rival.hasRun());
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }

  @Test
  @Execution(CONCURRENT)
  default void rollbackDoesNotUndoADeployThatItHasNotSeen() throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    scene.deploy(scene.newBuild());
    Rival rival = new Rival("publish"::equals, 0, () -> scene.deploy(scene.newBuild()));
    assertThat(rollBack(rival.on(scene.store)))
        .hasMessageContaining("version 3 of books has just become current");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void aBuildDeploysWhatItBuiltOrFails(boolean move) throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    Set<Boolean> outcomes = new HashSet<>();
    Rival rival;
    int call = 0;
    do {
      Folder output = scene.newBuild();
      Folder other = scene.newBuild();
      // Unlike real builds, these two may be written within one tick of the file system's clock.
      for (Volume.Entry entry : BuildFiles.in(other).ownEntries()) {
        other.fileSystem().touch(entry.path(), Builds.START);
      }
      Build ours = Build.at(output);
      String theirs = Scene.digest(other);
      String before = scene.store.head().current().manifestDigest();
      rival =
          new Rival(
              stalls().or("read"::equals).or("rename"::equals),
              call++,
              () -> {
                output.volume().delete(output.path());
                output.fileSystem().rename(other.path(), output.path());
              });
      Tap tap = rival;
      IOException failure =
          FailureContract.Outcome.of(
                  () ->
                      new Deployer(
                              BuildSource.find(
                                  tap.on(output), ours.reportDigest(), scene.store, Scene.SILENT),
                              tap.on(scene.store),
                              Scene.settings(move, Gates.complete()),
                              Scene.SILENT)
                          .run())
              .failure();
      outcomes.add(failure == null);
      assertThat(scene.assertWhole(call)).isEqualTo(failure == null ? ours.digest() : before);
      if (failure != null) {
        assertThat(failure).as("%s", call).hasMessageContaining("another build has replaced it");
      }
      if (rival.hasRun()) {
        assertThat(Scene.digest(output)).as("the other build stays").isEqualTo(theirs);
        assertThat(ShardSetChecker.check(output)).isEmpty();
      }
    } while (rival.hasRun());
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }

  private static IOException rollBack(Store store) throws InterruptedException {
    return FailureContract.Outcome.of(() -> Rollback.run(store, OptionalLong.empty())).failure();
  }

  private static List<Deployer.Result> race(Scene scene, List<Folder> builds) throws Exception {
    CyclicBarrier start = new CyclicBarrier(builds.size());
    ExecutorService pool = Executors.newFixedThreadPool(builds.size());
    try {
      List<Future<Deployer.Result>> racers = new ArrayList<>();
      for (Folder build : builds) {
        racers.add(
            pool.submit(
                () -> {
                  start.await();
                  return scene.deploy(build);
                }));
      }
      List<Deployer.Result> results = new ArrayList<>();
      for (Future<Deployer.Result> racer : racers) {
        results.add(racer.get(2, TimeUnit.MINUTES));
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }
}
