package io.shardwright.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.fs.Access;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.shard.Manifest;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store does only where there are renames and permissions. */
interface FileSystemContract extends Ground {
  /** Returns a group that this user can give files to, other than their usual one if possible. */
  String otherGroup() throws IOException;

  @Test
  default void bytesThatChangeOnTheWayAreCaught() throws Exception {
    Scene scene = newScene();
    Tap garbling =
        (name, call) -> {
          Object result = call.proceed();
          return !name.equals("create")
              ? result
              : new java.io.FilterOutputStream((OutputStream) result) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                  out.write(new byte[length]);
                }
              };
        };
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    scene.newBuild(),
                    garbling.on(scene.store),
                    Scene.settings(false),
                    Scene.SILENT))
        .hasMessageContainingAll("Could not upload", "its checksum is");
    assertThat(scene.store.log().latest()).isEmpty();
  }

  @Test
  default void moveIsARenameAndTakesTheRejectsAlong() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    build.folder("_rejects").create("part-00000.avro").close();
    Instant written = build.volume().find(build.child(Manifest.FILE_NAME)).orElseThrow().modified();
    Folder version =
        scene.store.folderOf(
            Deployer.deploy(build, scene.store, Scene.settings(true), Scene.SILENT).version());
    assertThat(build.exists()).isFalse();
    assertThat(version.volume().find(version.child(Manifest.FILE_NAME)).orElseThrow().modified())
        .isEqualTo(written);
    assertThat(version.folder("_rejects").list()).hasSize(1);
    scene.assertWhole("moved");
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    scene.store.root(), newScene().store, Scene.settings(true), Scene.SILENT))
        .hasMessageContaining("belongs to a store");
  }

  @Test
  default void moveGivesBackAWorkingFolderThatArrivesJustBeforeTheRename() throws Exception {
    Scene scene = newScene();
    Folder build = scene.newBuild();
    Folder working = build.resolve(".build-1.building-0123456789abcdef");
    Rival rival = new Rival("rename"::equals, 0, () -> working.root().create("run").close());
    Deployer.deploy(build, rival.on(scene.store), Scene.settings(true), Scene.SILENT);
    scene.assertWhole("moved");
    assertThat(build.list()).hasSize(1);
    assertThat(working.root().list()).containsExactly("run");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  default void groupAndPermissionsReachAllThatANodeReads(boolean move) throws Exception {
    Scene scene = newScene();
    scene.deploy(scene.newBuild());
    Access access = new Access(otherGroup(), 0660);
    Deployer.deploy(
        scene.newBuild(),
        scene.store,
        new DeploySettings(List.of(), access, (short) 0, 2, move),
        Scene.SILENT);
    assertShared(scene);
    scene.deploy(scene.newBuild());
    assertShared(scene);
    Rollback.run(scene.store, OptionalLong.of(1));
    scene.pruneHard();
    assertShared(scene);
  }

  @Test
  default void anEmptyFolderOfRelease1IsALeaseToo() throws Exception {
    Scene scene = newScene();
    FolderName old = scene.deploy(scene.newBuild()).version().folder();
    scene.deploy(scene.newBuild());
    scene.store.staging().resolve(old + "." + UUID.randomUUID()).create(Access.UNSET);
    assertThat(Pruner.run(scene.store, 1, Duration.ZERO).items())
        .extracting(PrunePlan.Item::sparedBecause)
        .containsExactly("a rollback or a deploy is using it");
    scene.pruneHard();
    scene.assertOnlyCurrentIsLeft("after the lease's timeout");
  }

  private void assertShared(Scene scene) throws IOException {
    Commit head = scene.store.head();
    Folder version = scene.store.folderOf(head.current());
    Folder log = scene.store.root().resolve(Store.LOG);
    List<Path> paths =
        new ArrayList<>(
            List.of(
                scene.store.root().path(),
                scene.store.versions().path(),
                log.path(),
                version.path(),
                version.child("shard-00000"),
                log.list().get((int) head.sequence() - 1).path()));
    Build.at(version).parts().forEach(part -> paths.add(part.in(version)));
    for (Path path : paths) {
      FileStatus status = status(path);
      assertThat(status.getGroup()).as("%s", path).isEqualTo(otherGroup());
      assertThat(status.getPermission())
          .as("%s", path)
          .hasToString(status.isFile() ? "rw-rw----" : "rwxrwx---");
    }
  }
}
