package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Gates;
import io.shardwright.deployer.internal.store.upload.Rollback;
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
interface FailureContract extends StorageUnderTest {
  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void deploySurvivesAFailureAtEveryCall(FaultInjector.Kind kind) throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = List.of(fixture.newBuild(), fixture.newBuild());
    List<String> digests =
        List.of(StoreFixture.digest(builds.get(0)), StoreFixture.digest(builds.get(1)));
    FileAccess access =
        fixture.store.root().isOnFileSystem() ? new FileAccess(null, 0640) : FileAccess.UNSET;
    DeploySettings settings =
        new DeploySettings(List.of(Gates.complete()), access, (short) 0, 1, false);
    Deployer.deploy(builds.get(1), fixture.store, settings, StoreFixture.SILENT);
    FaultInjector fault;
    int call = 0;
    do {
      Folder build = builds.get(call % 2);
      String wanted = digests.get(call % 2);
      long before = fixture.store.head().sequence();
      FaultInjector next = new FaultInjector(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(
              () ->
                  Deployer.deploy(
                      next.on(build), next.on(fixture.store), settings, StoreFixture.SILENT));
      String current = fixture.assertIntact(fault);
      assertThat(current).isIn(digests);
      outcome.assertTruthful(current.equals(wanted), fault);
      if (!current.equals(wanted)) {
        Deployer.deploy(build, fixture.store, settings, StoreFixture.SILENT);
      }
      assertThat(fixture.store.head().sequence()).as("%s", fault).isEqualTo(before + 1);
    } while (fault.hasFired());
    assertThat(call).isGreaterThan(20);
    fixture.pruneAll();
    fixture.assertIntact("after the prune");
    fixture.assertOnlyCurrentIsLeft("after the prune");
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void moveNeverLosesTheBuild(FaultInjector.Kind kind) throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    DeploySettings settings = StoreFixture.settings(true);
    FaultInjector fault;
    int call = 0;
    do {
      Folder build = fixture.newBuild();
      String wanted = StoreFixture.digest(build);
      try (OutputStream rejects = build.folder("_rejects").create("part-00000.avro")) {
        rejects.write(call);
      }
      FaultInjector next = new FaultInjector(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(
              () ->
                  Deployer.deploy(
                      next.on(build), next.on(fixture.store), settings, StoreFixture.SILENT));
      fixture.pruneAll();
      boolean done = fixture.assertIntact(fault).equals(wanted);
      outcome.assertTruthful(done, fault);
      if (!done) {
        Deployer.deploy(build, fixture.store, settings, StoreFixture.SILENT);
        assertThat(fixture.assertIntact(fault)).isEqualTo(wanted);
      }
      Folder owner = fixture.store.folderOf(fixture.store.head().current());
      assertThat(owner.resolve("_rejects").read("part-00000.avro"))
          .as("%s", fault)
          .containsExactly(call - 1);
    } while (fault.hasFired());
    assertThat(call).isGreaterThan(8);
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("after the prune");
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void rollbackSurvivesAFailureAtEveryCall(FaultInjector.Kind kind) throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    fixture.deploy(fixture.newBuild());
    FaultInjector fault;
    int call = 0;
    do {
      long wanted = 3 - fixture.store.head().current().number();
      FaultInjector next = new FaultInjector(kind, call++);
      fault = next;
      Outcome outcome =
          Outcome.of(() -> Rollback.run(next.on(fixture.store), OptionalLong.of(wanted)));
      fixture.assertIntact(fault);
      outcome.assertTruthful(fixture.store.head().current().number() == wanted, fault);
    } while (fault.hasFired());
    assertThat(call).isGreaterThan(4);
  }

  @ParameterizedTest
  @EnumSource
  @Execution(CONCURRENT)
  default void pruneSurvivesAFailureAtEveryCall(FaultInjector.Kind kind) throws Exception {
    StoreFixture fixture = newFixture();
    List<Folder> builds = List.of(fixture.newBuild(), fixture.newBuild());
    Folder abandoned = fixture.newBuild();
    fixture.deploy(builds.get(1));
    FaultInjector fault;
    int call = 0;
    do {
      String current = fixture.deploy(builds.get(call % 2)).version().manifestDigest();
      fixture.abandonUpload(abandoned);
      FaultInjector next = new FaultInjector(kind, call++);
      fault = next;
      Outcome.of(() -> Pruner.run(next.on(fixture.later(Duration.ofDays(1))), 1, Duration.ZERO));
      assertThat(fixture.assertIntact(fault)).isEqualTo(current);
      fixture.pruneAll();
      fixture.assertOnlyCurrentIsLeft(fault);
    } while (fault.hasFired());
    assertThat(call).isGreaterThan(4);
  }

  @ParameterizedTest
  @EnumSource(names = {"CRASH"})
  @Execution(CONCURRENT)
  default void firstDeployLeavesNothingOrAWholeVersion(FaultInjector.Kind kind) throws Exception {
    Folder build = newFixture().newBuild();
    FaultInjector fault;
    int call = 0;
    do {
      StoreFixture fixture = newFixture();
      FaultInjector next = new FaultInjector(kind, call++);
      fault = next;
      Outcome.of(
          () ->
              Deployer.deploy(
                  build,
                  next.on(fixture.store),
                  StoreFixture.settings(false),
                  StoreFixture.SILENT));
      if (fixture.store.log().latest().isPresent()) {
        fixture.assertIntact(fault);
      } else if (fixture.store.versions().exists()) {
        List<String> uploads = fixture.store.versions().folderNames();
        fixture.pruneAll();
        assertThat(fixture.store.staging().list()).as("%s", fault).isEmpty();
        assertThat(fixture.store.versions().folderNames()).as("%s", fault).isEqualTo(uploads);
      }
      assertThat(fixture.deploy(build).version().number()).as("%s", fault).isEqualTo(1);
    } while (fault.hasFired());
  }

  /** How a command ended: with a failure, or with null. */
  record Outcome(IOException failure) {
    static Outcome of(Interleaver.Work work) throws InterruptedException {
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
