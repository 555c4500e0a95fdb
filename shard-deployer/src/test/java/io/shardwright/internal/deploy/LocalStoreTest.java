package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.fs.Volume;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalStoreTest
    implements DeployContract,
        FileSystemContract,
        FailureContract,
        RaceContract,
        FullStoreContract {
  @TempDir Path folder;

  @Override
  public Configuration configuration() {
    return new Configuration();
  }

  @Override
  public Folder newFolder() throws IOException {
    return Folder.local(Files.createTempDirectory(folder, "scene").toRealPath());
  }

  @Override
  public String otherGroup() throws IOException {
    return System.getProperty("user.name").equals("root")
        ? "daemon"
        : Files.readAttributes(folder, PosixFileAttributes.class).group().getName();
  }

  @Override
  public Predicate<String> stalls() {
    return name -> true;
  }

  @Test
  void linksAreNeitherPublishedNorFollowed() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    Path shard = Locations.toLocal(build.child("shard-00000"));
    Path outside = Files.move(shard, folder.resolve("outside"));
    Files.createSymbolicLink(shard, outside);
    Folder version =
        scene.store.folderOf(
            Deployer.deploy(build, scene.store, Scene.settings(true), Scene.SILENT).version());
    assertThat(version.list()).noneMatch(Volume.Entry::link);
    assertThat(build.exists()).isFalse();
    Path stored = Locations.toLocal(version.child("shard-00000"));
    Files.move(stored, folder.resolve("elsewhere"));
    Files.createSymbolicLink(stored, outside);
    scene.deploy(scene.newBuild());
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("pruned");
    assertThat(Folder.local(outside).list()).hasSize(2);
  }

  @Test
  void aRenamedBuildGetsTheGroupAndModeOfAnUpload() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    Files.setAttribute(Locations.toLocal(build.child("_report.json")), "unix:mode", 0400);
    Folder parent = scene.home.resolve("store");
    parent.fileSystem().makeFolder(parent.path());
    parent.fileSystem().setGroup(parent.path(), otherGroup());
    Files.setAttribute(Locations.toLocal(parent.path()), "unix:mode", 02775);
    assertThat(scene.assertMovesAsAnUpload(build).isMoved()).isTrue();
  }

  @Test
  void filesThatAnotherBuildSharesAreNotChanged() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    Path segment = Locations.toLocal(build.resolve("shard-00000").child("segment-000000.sws"));
    Path base = Files.createLink(folder.resolve("base.sws"), segment);
    Files.setAttribute(base, "unix:mode", 0400);
    assertThat(scene.assertMovesAsAnUpload(build).isMoved()).isFalse();
    assertThat((int) Files.getAttribute(base, "unix:mode") & 0777).isEqualTo(0400);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStoreInsideTheBuildIsRefused(boolean move) throws Exception {
    Folder build = newScene().newBuild();
    assertThatThrownBy(
            () ->
                Deployer.deploy(build, new Scene(build).store, Scene.settings(move), Scene.SILENT))
        .hasMessageContaining("lies inside");
    assertThat(build.has("store")).isFalse();
  }

  @Test
  void anInterruptedMoveOfAnOldVersionsBuildOutlivesThatVersion() throws Exception {
    Scene scene = newScene();
    Folder old = scene.newBuild();
    String digest = Scene.digest(old);
    scene.deploy(old);
    scene.deploy(scene.newBuild());
    AtomicBoolean renamed = new AtomicBoolean();
    Tap dying =
        (name, call) -> {
          if (renamed.getAndSet(renamed.get() || name.equals("rename"))) {
            throw new IOException("Killed");
          }
          return call.proceed();
        };
    assertThatThrownBy(
            () -> Deployer.deploy(old, dying.on(scene.store), Scene.settings(true), Scene.SILENT))
        .hasMessageContaining("it is safe in");

    scene.pruneHard();
    Deployer.deploy(old, scene.store, Scene.settings(true), Scene.SILENT);

    assertThat(scene.assertWhole("finished")).isEqualTo(digest);
    scene.deploy(scene.newBuild());
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("pruned");
  }
}
