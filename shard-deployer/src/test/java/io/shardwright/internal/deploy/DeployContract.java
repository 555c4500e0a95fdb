package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.shard.BuildReport;
import io.shardwright.internal.shard.Manifest;
import io.shardwright.internal.shard.ShardSetChecker;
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
interface DeployContract extends Ground {
  @Test
  default void deployLeavesTheBuildAndRepeatsAsNothing() throws Exception {
    Scene scene = newScene();
    Folder build = Builds.write(scene.home.resolve("build"), 5, 3, "whale", 0);
    assertThat(scene.deploy(build, Gates.complete()).changed()).isTrue();
    assertThat(scene.assertWhole("deployed")).isEqualTo(Scene.digest(build));
    assertThat(ShardSetChecker.check(build)).isEmpty();
    scene.assertOnlyCurrentIsLeft("deployed");
    Tap readOnly =
        (name, call) -> {
          assertThat(Tap.hasEffect(name)).as(name).isFalse();
          return call.proceed();
        };
    Folder rebuilt = Builds.write(scene.home.resolve("rebuilt"), 5, 3, "whale", 1);
    assertThat(
            Deployer.deploy(rebuilt, readOnly.on(scene.store), Scene.settings(false), Scene.SILENT)
                .changed())
        .isFalse();
  }

  @Test
  default void deployReplacesADamagedCurrentVersion() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    damage(scene.store.folderOf(scene.deploy(build).version()));
    assertThat(scene.deploy(build).version().number()).isEqualTo(2);
    assertThat(ShardSetChecker.check(scene.store.folderOf(scene.store.head().current()))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void resumedDeployKeepsOnlyASoundUpload(boolean spoiled) throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    scene.abandonUpload(build);
    Folder upload = scene.store.versions().resolve(scene.store.versions().folderNames().get(0));
    upload.root().delete(BuildReport.FILE_NAME);
    if (spoiled) {
      damage(upload);
    }
    scene.deploy(scene.newBuild());
    AtomicInteger created = new AtomicInteger();
    Tap counter =
        (name, call) -> {
          created.addAndGet(name.equals("create") ? 1 : 0);
          return call.proceed();
        };
    Deployer.deploy(build, counter.on(scene.store), Scene.settings(false), Scene.SILENT);
    assertThat(created)
        .as("a heartbeat for each try, the log entry, and all five files or the missing one")
        .hasValue(spoiled ? 8 : 3);
    assertThat(scene.assertWhole("resumed")).isEqualTo(Scene.digest(build));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  default void damagedBuildIsNeverPublished(boolean move) throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    Path file = damage(build);
    assertThatThrownBy(
            () -> Deployer.deploy(build, scene.store, Scene.settings(move), Scene.SILENT))
        .hasMessageStartingWith(
            Locations.describe(build.fileSystem().realPath(file)) + " is damaged");
    assertThat(scene.store.log().latest()).isEmpty();
    assertThat(build.exists()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shard-00000", "_rejects", ".build-1.building-0123456789abcdef"})
  default void moveLeavesWhatIsNotTheBuilds(String folder) throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    build.folder("_rejects").create("part-00000.avro").close();
    Folder holder = folder.isEmpty() ? build : build.resolve(folder);
    holder.root().create("notes.txt").close();
    Folder version = scene.store.folderOf(scene.move(build).version());
    scene.assertWhole("moved");
    assertThat(BuildFiles.in(version).foreign()).isEmpty();
    assertThat(version.folder("_rejects").list()).containsExactly("part-00000.avro");
    assertThat(build.list()).hasSize(1);
    assertThat(holder.root().list()).containsExactly("notes.txt");
  }

  @Test
  default void moveThatCopiesSparesABuildThatArrivesWhileItDeletes() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    build.root().create("notes.txt").close();
    Folder other = Builds.write(scene.home.resolve("other"), 1, 50, "squid", 9);
    AtomicInteger deletes = new AtomicInteger();
    Tap swapping =
        (name, call) -> {
          Object result = call.proceed();
          if (name.equals("delete") && deletes.incrementAndGet() == 1) {
            build.volume().delete(build.path());
            build.fileSystem().rename(other.path(), build.path());
          }
          return result;
        };
    Deployer.deploy(swapping.on(build), scene.store, Scene.settings(true), Scene.SILENT);
    assertThat(deletes).hasValue(1);
    assertThat(ShardSetChecker.check(build)).isEmpty();
  }

  @Test
  default void pruneLeavesAndNamesAUsersFiles() throws Exception {
    Scene scene = newScene();
    Folder old = scene.store.folderOf(scene.deploy(scene.newBuild()).version());
    scene.deploy(scene.newBuild());
    old.root().create("README").close();
    old.folder("shard-00000").create("notes.txt").close();
    List<Path> foreign =
        List.of(old.child("README"), old.resolve("shard-00000").child("notes.txt"));
    for (boolean goes : List.of(true, false)) {
      PrunePlan.Item item = scene.pruneHard().items().get(0);
      assertThat(item.goes()).isEqualTo(goes);
      assertThat(item.foreign()).isEqualTo(foreign);
      assertThat(old.list()).hasSize(2);
      assertThat(old.folder("shard-00000").list()).containsExactly("notes.txt");
    }
    for (Path path : foreign) {
      old.volume().delete(path);
    }
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("pruned");
  }

  @Test
  default void pruneKnowsTheFilesOfUnfinishedUploads() throws Exception {
    Scene scene = newScene();
    scene.abandonUpload(scene.newBuild());
    Folder upload = scene.store.versions().resolve(scene.store.versions().folderNames().get(0));
    upload.root().delete(Manifest.FILE_NAME); // Release 1.0.0 wrote it last.
    scene.deploy(scene.newBuild());
    Folder content = scene.home.resolve("content");
    content.folder("a").create("data").close();
    content.folder("b").create("data").close();
    AtomicInteger published = new AtomicInteger();
    Tap dying =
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
                        dying.on(scene.store),
                        Scene.settings(false),
                        Scene.SILENT)
                    .run())
        .hasMessageContaining("Killed");
    assertThat(scene.store.versions().folderNames()).hasSize(3);
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("pruned");
  }

  @Test
  default void rollbackFollowsWhatWasReplacedAndPruneKeepsIt() throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    scene.deploy(scene.newBuild());
    assertThat(Rollback.run(scene.store, OptionalLong.empty()).version().number()).isEqualTo(1);
    assertThat(scene.deploy(scene.newBuild()).version().number()).isEqualTo(3);
    Pruner.run(scene.store, 2, Duration.ZERO);
    assertThat(Rollback.run(scene.store, OptionalLong.empty()).version().number())
        .as("not the bad one")
        .isEqualTo(1);
    assertThatThrownBy(() -> Rollback.run(scene.store, OptionalLong.empty()))
        .hasMessageContainingAll("replaced no other", "--to: 3");
    assertThatThrownBy(() -> Rollback.run(scene.store, OptionalLong.of(2)))
        .hasMessageContaining("has been pruned");
    damage(scene.store.folderOf(scene.store.head().version(3).orElseThrow()));
    assertThatThrownBy(() -> Rollback.run(scene.store, OptionalLong.of(3)))
        .hasMessageContaining(".sws is damaged");
    assertThat(scene.store.root().folder(Store.LOG).list()).hasSize(6);
  }

  @Test
  default void pruneWaitsForTheGracePeriodAndLeavesStrangers() throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    scene.deploy(scene.newBuild());
    scene.abandonUpload(scene.newBuild());
    scene.store.versions().folder("backup").create("notes.txt").close();
    Duration grace = Duration.ofHours(1);
    assertThat(Pruner.run(scene.later(Duration.ofMinutes(30)), 1, grace).items())
        .hasSize(2)
        .noneMatch(PrunePlan.Item::goes);
    Store later = scene.later(Duration.ofMinutes(90));
    assertThat(Pruner.plan(later, 1, grace).items()).hasSize(3).allMatch(PrunePlan.Item::goes);
    assertThat(scene.store.versions().folderNames()).hasSize(4);
    Pruner.run(later, 1, grace);
    assertThat(scene.store.versions().folderNames())
        .containsExactly(scene.store.head().current().folder().toString(), "backup");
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
