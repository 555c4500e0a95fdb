package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.prune.PrunePlan;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.BuildSource;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Gates;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardSetChecker;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What deploy, rollback and prune do when nothing gets in their way. */
interface DeployContract extends StorageUnderTest {
  @Test
  default void deployLeavesTheBuildAndRepeatsAsNothing() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = Builds.write(fixture.home.resolve("build"), 5, 3, "whale", 0);
    assertThat(fixture.deploy(build, Gates.complete()).changed()).isTrue();
    assertThat(fixture.assertIntact("deployed")).isEqualTo(StoreFixture.digest(build));
    assertThat(ShardSetChecker.check(build)).isEmpty();
    fixture.assertOnlyCurrentIsLeft("deployed");
    CallInterceptor readOnly =
        (name, call) -> {
          assertThat(CallInterceptor.hasEffect(name)).as(name).isFalse();
          return call.proceed();
        };
    Folder rebuilt = Builds.write(fixture.home.resolve("rebuilt"), 5, 3, "whale", 1);
    assertThat(
            Deployer.deploy(
                    rebuilt,
                    readOnly.on(fixture.store),
                    StoreFixture.settings(false),
                    StoreFixture.SILENT)
                .changed())
        .isFalse();
  }

  @Test
  default void deployReplacesADamagedCurrentVersion() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    damage(fixture.store.folderOf(fixture.deploy(build).version()));
    assertThat(fixture.deploy(build).version().number()).isEqualTo(2);
    assertThat(ShardSetChecker.check(fixture.store.folderOf(fixture.store.head().current())))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void resumedDeployKeepsOnlyAnIntactUpload(boolean corrupt) throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    fixture.abandonUpload(build);
    Folder upload = fixture.store.versions().resolve(fixture.store.versions().folderNames().get(0));
    upload.root().delete(BuildReport.FILE_NAME);
    if (corrupt) {
      damage(upload);
    }
    fixture.deploy(fixture.newBuild());
    AtomicInteger created = new AtomicInteger();
    CallInterceptor counter =
        (name, call) -> {
          created.addAndGet(name.equals("create") ? 1 : 0);
          return call.proceed();
        };
    Deployer.deploy(
        build, counter.on(fixture.store), StoreFixture.settings(false), StoreFixture.SILENT);
    assertThat(created)
        .as("a heartbeat for each try, the log entry, and all five files or the missing one")
        .hasValue(corrupt ? 8 : 3);
    assertThat(fixture.assertIntact("resumed")).isEqualTo(StoreFixture.digest(build));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  default void damagedBuildIsNeverPublished(boolean move) throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Path file = damage(build);
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    build, fixture.store, StoreFixture.settings(move), StoreFixture.SILENT))
        .hasMessageStartingWith(
            Locations.describe(build.fileSystem().realPath(file)) + " is damaged");
    assertThat(fixture.store.log().latest()).isEmpty();
    assertThat(build.exists()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shard-00000", "_rejects", ".build-1.building-0123456789abcdef"})
  default void moveLeavesWhatIsNotTheBuilds(String folder) throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    build.folder("_rejects").create("part-00000.avro").close();
    Folder holder = folder.isEmpty() ? build : build.resolve(folder);
    holder.root().create("notes.txt").close();
    Folder version = fixture.store.folderOf(fixture.move(build).version());
    fixture.assertIntact("moved");
    assertThat(BuildFiles.in(version).foreign()).isEmpty();
    assertThat(version.folder("_rejects").list()).containsExactly("part-00000.avro");
    assertThat(build.list()).hasSize(1);
    assertThat(holder.root().list()).containsExactly("notes.txt");
  }

  @Test
  default void moveThatCopiesSparesABuildThatArrivesWhileItDeletes() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    build.root().create("notes.txt").close();
    Folder other = Builds.write(fixture.home.resolve("other"), 1, 50, "squid", 9);
    AtomicInteger deletes = new AtomicInteger();
    CallInterceptor swapping =
        (name, call) -> {
          Object result = call.proceed();
          if (name.equals("delete") && deletes.incrementAndGet() == 1) {
            build.volume().delete(build.path());
            build.fileSystem().rename(other.path(), build.path());
          }
          return result;
        };
    Deployer.deploy(
        swapping.on(build), fixture.store, StoreFixture.settings(true), StoreFixture.SILENT);
    assertThat(deletes).hasValue(1);
    assertThat(ShardSetChecker.check(build)).isEmpty();
  }

  @Test
  default void pruneLeavesAndNamesAUsersFiles() throws Exception {
    StoreFixture fixture = newFixture();
    Folder old = fixture.store.folderOf(fixture.deploy(fixture.newBuild()).version());
    fixture.deploy(fixture.newBuild());
    old.root().create("README").close();
    old.folder("shard-00000").create("notes.txt").close();
    List<Path> foreign =
        List.of(old.child("README"), old.resolve("shard-00000").child("notes.txt"));
    for (boolean isRemoved : List.of(true, false)) {
      PrunePlan.PruneItem item = fixture.pruneAll().items().get(0);
      assertThat(item.isRemoved()).isEqualTo(isRemoved);
      assertThat(item.foreign()).isEqualTo(foreign);
      assertThat(old.list()).hasSize(2);
      assertThat(old.folder("shard-00000").list()).containsExactly("notes.txt");
    }
    for (Path path : foreign) {
      old.volume().delete(path);
    }
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("pruned");
  }

  @Test
  default void pruneKnowsTheFilesOfUnfinishedUploads() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.abandonUpload(fixture.newBuild());
    Folder upload = fixture.store.versions().resolve(fixture.store.versions().folderNames().get(0));
    upload.root().delete(Manifest.FILE_NAME); // Release 1.0.0 wrote it last.
    fixture.deploy(fixture.newBuild());
    Folder content = fixture.home.resolve("content");
    content.folder("a").create("data").close();
    content.folder("b").create("data").close();
    AtomicInteger published = new AtomicInteger();
    CallInterceptor crashing =
        (name, call) -> {
          if (published.get() == 2) {
            throw new IOException("Killed");
          }
          published.addAndGet(name.equals("publish") ? 1 : 0);
          return call.proceed();
        };
    assertThatThrownBy(
            () ->
                new Deployer(
                        BuildSource.ofContent(content, "mapfile", 1),
                        crashing.on(fixture.store),
                        StoreFixture.settings(false),
                        StoreFixture.SILENT)
                    .run())
        .hasMessageContaining("Killed");
    assertThat(fixture.store.versions().folderNames()).hasSize(3);
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("pruned");
  }

  @Test
  default void rollbackFollowsWhatWasReplacedAndPruneKeepsIt() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    fixture.deploy(fixture.newBuild());
    assertThat(Rollback.run(fixture.store, OptionalLong.empty()).version().number()).isEqualTo(1);
    assertThat(fixture.deploy(fixture.newBuild()).version().number()).isEqualTo(3);
    Pruner.run(fixture.store, 2, Duration.ZERO);
    assertThat(Rollback.run(fixture.store, OptionalLong.empty()).version().number())
        .as("not the bad one")
        .isEqualTo(1);
    assertThatThrownBy(() -> Rollback.run(fixture.store, OptionalLong.empty()))
        .hasMessageContainingAll("replaced no other", "--to: 3");
    assertThatThrownBy(() -> Rollback.run(fixture.store, OptionalLong.of(2)))
        .hasMessageContaining("has been pruned");
    damage(fixture.store.folderOf(fixture.store.head().version(3).orElseThrow()));
    assertThatThrownBy(() -> Rollback.run(fixture.store, OptionalLong.of(3)))
        .hasMessageContaining(".sws is damaged");
    assertThat(fixture.store.root().folder(Store.LOG).list()).hasSize(6);
  }

  @Test
  default void pruneWaitsForTheGracePeriodAndLeavesOtherFolders() throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    fixture.deploy(fixture.newBuild());
    fixture.abandonUpload(fixture.newBuild());
    fixture.store.versions().folder("backup").create("notes.txt").close();
    Duration grace = Duration.ofHours(1);
    assertThat(Pruner.run(fixture.later(Duration.ofMinutes(30)), 1, grace).items())
        .hasSize(2)
        .noneMatch(PrunePlan.PruneItem::isRemoved);
    Store later = fixture.later(Duration.ofMinutes(90));
    assertThat(Pruner.plan(later, 1, grace).items())
        .hasSize(3)
        .allMatch(PrunePlan.PruneItem::isRemoved);
    assertThat(fixture.store.versions().folderNames()).hasSize(4);
    Pruner.run(later, 1, grace);
    assertThat(fixture.store.versions().folderNames())
        .containsExactly(fixture.store.head().current().folder().toString(), "backup");
  }

  /** Flips a bit in a build's segment, and returns the file. */
  static Path damage(Folder build) throws IOException {
    Folder shard = build.resolve("shard-00000");
    String name =
        shard.root().list().stream()
            .filter(file -> file.endsWith(".sws"))
            .findFirst()
            .orElseThrow();
    byte[] bytes = shard.read(name);
    bytes[20] ^= 1;
    shard.root().delete(name);
    try (OutputStream out = shard.root().create(name)) {
      out.write(bytes);
    }
    return shard.child(name);
  }
}
