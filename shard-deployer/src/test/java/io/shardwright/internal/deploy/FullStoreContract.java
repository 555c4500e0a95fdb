package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Volume;
import io.shardwright.internal.shard.ShardSetChecker;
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
interface FullStoreContract extends Ground {
  /** Returns before which calls a rival strikes, one after the other. */
  Predicate<String> stalls();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void pruneOfAFullStoreMayDieAtEveryCall(boolean noNames) throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    Fault fault;
    int call = 0;
    do {
      Folder old = scene.store.folderOf(scene.store.head().current());
      scene.deploy(scene.newBuild());
      Fault next = new Fault(Fault.Kind.DEATH, call++);
      fault = next;
      FailureContract.Outcome.of(() -> prune(full(next.on(scene.store), old, noNames)));
      assertKeptAreWhole(scene, fault);
      prune(full(scene.later(Duration.ofDays(1)), old, false));
      scene.assertOnlyCurrentIsLeft(fault);
      assertThat(scene.store.root().list())
          .extracting(Volume.Entry::name)
          .as("%s", fault)
          .containsExactly("log", "staging", "versions");
    } while (fault.hasStruck());
    assertThat(call).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Execution(CONCURRENT)
  default void ofARollbackAndAPruneWithoutRoomOneWinsTheVersion(boolean pruneStalls)
      throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    Set<Boolean> outcomes = new HashSet<>();
    Rival rival;
    int call = 0;
    do {
      long target = scene.store.head().current().number();
      scene.deploy(scene.newBuild());
      AtomicReference<IOException> refusal = new AtomicReference<>();
      if (pruneStalls) {
        rival =
            new Rival(
                stalls().or("create"::equals),
                call++,
                () -> refusal.set(rollBack(scene.store, target)));
        pruneWithoutRoom(rival.on(scene.later(Duration.ofDays(1))));
      } else {
        rival =
            new Rival(
                stalls().or("create"::equals),
                call++,
                () -> pruneWithoutRoom(scene.later(Duration.ofDays(1))));
        refusal.set(rollBack(rival.on(scene.store), target));
      }
      assertKeptAreWhole(scene, call);
      if (rival.hasRun()) {
        outcomes.add(refusal.get() == null);
        assertThat(scene.store.head().current().number() == target)
            .isEqualTo(refusal.get() == null);
      }
      if (refusal.get() != null) {
        assertThat(refusal.get()).hasMessageContaining("has been pruned");
      }
      scene.pruneHard();
      assertThat(Tombstone.list(scene.store)).isEmpty();
    } while (rival.hasRun());
    assertThat(outcomes).contains(pruneStalls, false);
  }

  @Test
  @Execution(CONCURRENT)
  default void deployOutlivesAPruneWithoutRoom() throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    Rival rival;
    int call = 0;
    do {
      Folder build = scene.newBuild();
      rival = new Rival(stalls(), call++, () -> pruneWithoutRoom(scene.later(Duration.ofDays(1))));
      Deployer.deploy(build, rival.on(scene.store), Scene.settings(false), Scene.SILENT);
      assertThat(assertKeptAreWhole(scene, call)).isEqualTo(Scene.digest(build));
      scene.pruneHard();
      scene.assertOnlyCurrentIsLeft(call);
    } while (rival.hasRun());
  }

  @Test
  default void pruneThatMayNotCommitDeletesNothing() throws Exception {
    Scene scene = newScene();
    Folder old = scene.store.folderOf(scene.deploy(scene.newBuild()).version());
    scene.deploy(scene.newBuild());
    Tap denying =
        (name, call) -> {
          if (name.equals("publish")) {
            throw new IOException("Permission denied");
          }
          return call.proceed();
        };
    assertThatThrownBy(() -> prune(denying.on(scene.store))).hasMessageContaining("denied");
    assertThat(ShardSetChecker.check(old)).isEmpty();
  }

  /** Returns a store that is full until a version's shard is deleted. */
  private static Store full(Store store, Folder version, boolean noNames) {
    Set<String> failing = noNames ? Set.of("makeFolder", "create") : Set.of("write");
    Tap tap =
        (name, call) -> {
          if (failing.contains(name) && version.has("shard-00000")) {
            throw new IOException("No space left on device");
          }
          return call.proceed();
        };
    return tap.on(store);
  }

  /** Prunes as a process that never gets to write its entry. */
  private static void pruneWithoutRoom(Store store) {
    Tap tap =
        (name, call) -> {
          if (name.equals("write")) {
            throw new IOException("No space left on device");
          }
          return call.proceed();
        };
    try {
      prune(tap.on(store));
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

  private static String assertKeptAreWhole(Scene scene, Object when) throws IOException {
    Commit head = scene.store.head();
    for (VersionRecord version : scene.store.keptVersions(head)) {
      assertThat(ShardSetChecker.check(scene.store.folderOf(version))).as("%s", when).isEmpty();
    }
    return head.current().manifestDigest();
  }
}
