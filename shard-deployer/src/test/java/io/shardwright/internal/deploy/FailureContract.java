package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.internal.fs.Access;
import io.shardwright.internal.fs.Folder;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Whatever call fails, and however, the current version is whole and the command can be repeated.
 */
interface FailureContract extends Ground {
  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void deploySurvivesAFailureAtEveryCall(Fault.Kind kind) throws Exception {
    Scene scene = newScene();
    List<Folder> builds = List.of(scene.newBuild(), scene.newBuild());
    List<String> digests = List.of(Scene.digest(builds.get(0)), Scene.digest(builds.get(1)));
    Access access = scene.store.root().isOnFileSystem() ? new Access(null, 0640) : Access.UNSET;
    DeploySettings settings =
        new DeploySettings(List.of(Gates.complete()), access, (short) 0, 1, false);
    Deployer.deploy(builds.get(1), scene.store, settings, Scene.SILENT);
    Fault fault;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      String wanted = digests.get(call % 2);
      long before = scene.store.head().sequence();
      Fault next = new Fault(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(
              () -> Deployer.deploy(next.on(build), next.on(scene.store), settings, Scene.SILENT));
      String current = scene.assertWhole(fault);
      assertThat(current).isIn(digests);
      outcome.assertTruthful(current.equals(wanted), fault);
      if (!current.equals(wanted)) {
        Deployer.deploy(build, scene.store, settings, Scene.SILENT);
      }
      assertThat(scene.store.head().sequence()).as("%s", fault).isEqualTo(before + 1);
    } while (fault.hasStruck());
    assertThat(call).isGreaterThan(20);
    scene.pruneHard();
    scene.assertWhole("after the prune");
    scene.assertOnlyCurrentIsLeft("after the prune");
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void moveNeverLosesTheBuild(Fault.Kind kind) throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    DeploySettings settings = Scene.settings(true);
    Fault fault;
    int call = 0;
    do {
      Folder build = scene.newBuild();
      String wanted = Scene.digest(build);
      try (OutputStream rejects = build.folder("_rejects").create("part-00000.avro")) {
        rejects.write(call);
      }
      Fault next = new Fault(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(
              () -> Deployer.deploy(next.on(build), next.on(scene.store), settings, Scene.SILENT));
      scene.pruneHard();
      boolean done = scene.assertWhole(fault).equals(wanted);
      outcome.assertTruthful(done, fault);
      if (!done) {
        Deployer.deploy(build, scene.store, settings, Scene.SILENT);
        assertThat(scene.assertWhole(fault)).isEqualTo(wanted);
      }
      Folder owner = scene.store.folderOf(scene.store.head().current());
      assertThat(owner.resolve("_rejects").read("part-00000.avro"))
          .as("%s", fault)
          .containsExactly(call - 1);
    } while (fault.hasStruck());
    assertThat(call).isGreaterThan(8);
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("after the prune");
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void rollbackSurvivesAFailureAtEveryCall(Fault.Kind kind) throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    scene.deploy(scene.newBuild());
    Fault fault;
    int call = 0;
    do {
      long wanted = 3 - scene.store.head().current().number();
      Fault next = new Fault(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(() -> Rollback.run(next.on(scene.store), OptionalLong.of(wanted)));
      scene.assertWhole(fault);
      outcome.assertTruthful(scene.store.head().current().number() == wanted, fault);
    } while (fault.hasStruck());
    assertThat(call).isGreaterThan(4);
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void pruneSurvivesAFailureAtEveryCall(Fault.Kind kind) throws Exception {
    Scene scene = newScene();
    List<Folder> builds = List.of(scene.newBuild(), scene.newBuild());
    Folder abandoned = scene.newBuild();
    scene.deploy(builds.get(1));
    Fault fault;
    int call = 0;
    do {
      String current = scene.deploy(builds.get(call % 2)).version().manifestDigest();
      scene.abandonUpload(abandoned);
      Fault next = new Fault(kind, call++);
      fault = next;
      Outcome.of(() -> Pruner.run(next.on(scene.later(Duration.ofDays(1))), 1, Duration.ZERO));
      assertThat(scene.assertWhole(fault)).isEqualTo(current);
      scene.pruneHard();
      scene.assertOnlyCurrentIsLeft(fault);
    } while (fault.hasStruck());
    assertThat(call).isGreaterThan(4);
  }

  @ParameterizedTest
  @EnumSource(names = {"DEATH"})
  @Execution(CONCURRENT)
  default void firstDeployLeavesNothingOrAWholeVersion(Fault.Kind kind) throws Exception {
    Folder build = newScene().newBuild();
    Fault fault;
    int call = 0;
    do {
      Scene scene = newScene();
      Fault next = new Fault(kind, call++);
      fault = next;
      Outcome.of(
          () -> Deployer.deploy(build, next.on(scene.store), Scene.settings(false), Scene.SILENT));
      if (scene.store.log().latest().isPresent()) {
        scene.assertWhole(fault);
      } else if (scene.store.versions().exists()) {
        List<String> uploads = scene.store.versions().folderNames();
        scene.pruneHard();
        assertThat(scene.store.staging().list()).as("%s", fault).isEmpty();
        assertThat(scene.store.versions().folderNames()).as("%s", fault).isEqualTo(uploads);
      }
      assertThat(scene.deploy(build).version().number()).as("%s", fault).isEqualTo(1);
    } while (fault.hasStruck());
  }

  /** How a command ended: with a failure, or with null. */
  record Outcome(IOException failure) {
    static Outcome of(Rival.Work work) throws InterruptedException {
      try {
        work.run();
        return new Outcome(null);
      } catch (IOException e) {
        return new Outcome(e);
      }
    }

    /** Success means that it took effect, and failure that it did not, unless it says "unsure". */
    void assertTruthful(boolean tookEffect, Object when) {
      if (failure == null || !failure.getMessage().startsWith("Cannot tell whether")) {
        assertThat(tookEffect).as("%s: %s", when, failure).isEqualTo(failure == null);
      }
    }
  }
}
