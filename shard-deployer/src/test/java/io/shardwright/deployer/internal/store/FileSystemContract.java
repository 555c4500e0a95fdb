package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.prune.PrunePlan;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.internal.build.output.Manifest;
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
interface FileSystemContract extends StorageUnderTest {
  /** Returns a group that this user can give files to, other than their usual one if possible. */
  String otherGroup() throws IOException;

  @Test
  default void bytesThatChangeOnTheWayAreCaught() throws Exception {
    StoreFixture fixture = newFixture();
    CallInterceptor corrupting =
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
                    fixture.newBuild(),
                    corrupting.on(fixture.store),
                    StoreFixture.settings(false),
                    StoreFixture.SILENT))
        .hasMessageContainingAll("Could not upload", "its checksum is");
    assertThat(fixture.store.log().latest()).isEmpty();
  }

  @Test
  default void moveIsARenameAndTakesTheRejectsAlong() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    build.folder("_rejects").create("part-00000.avro").close();
    Instant written = build.volume().find(build.child(Manifest.FILE_NAME)).orElseThrow().modified();
    Folder version =
        fixture.store.folderOf(
            Deployer.deploy(build, fixture.store, StoreFixture.settings(true), StoreFixture.SILENT)
                .version());
    assertThat(build.exists()).isFalse();
    assertThat(version.volume().find(version.child(Manifest.FILE_NAME)).orElseThrow().modified())
        .isEqualTo(written);
    assertThat(version.folder("_rejects").list()).hasSize(1);
    fixture.assertIntact("moved");
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    fixture.store.root(),
                    newFixture().store,
                    StoreFixture.settings(true),
                    StoreFixture.SILENT))
        .hasMessageContaining("belongs to a store");
  }

  @Test
  default void moveGivesBackAWorkingFolderThatArrivesJustBeforeTheRename() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Folder working = build.resolve(".build-1.building-0123456789abcdef");
    Interleaver interleaver =
        new Interleaver("rename"::equals, 0, () -> working.root().create("run").close());
    Deployer.deploy(
        build, interleaver.on(fixture.store), StoreFixture.settings(true), StoreFixture.SILENT);
    fixture.assertIntact("moved");
    assertThat(build.list()).hasSize(1);
    assertThat(working.root().list()).containsExactly("run");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  default void groupAndPermissionsReachAllThatANodeReads(boolean move) throws Exception {
    StoreFixture fixture = newFixture();
    fixture.deploy(fixture.newBuild());
    FileAccess access = new FileAccess(otherGroup(), 0660);
    Deployer.deploy(
        fixture.newBuild(),
        fixture.store,
        new DeploySettings(List.of(), access, (short) 0, 2, move),
        StoreFixture.SILENT);
    assertShared(fixture);
    fixture.deploy(fixture.newBuild());
    assertShared(fixture);
    Rollback.run(fixture.store, OptionalLong.of(1));
    fixture.pruneAll();
    assertShared(fixture);
  }

  @Test
  default void anEmptyFolderOfRelease1IsALeaseToo() throws Exception {
    StoreFixture fixture = newFixture();
    FolderName old = fixture.deploy(fixture.newBuild()).version().folder();
    fixture.deploy(fixture.newBuild());
    fixture.store.staging().resolve(old + "." + UUID.randomUUID()).create(FileAccess.UNSET);
    assertThat(Pruner.run(fixture.store, 1, Duration.ZERO).items())
        .extracting(PrunePlan.PruneItem::keptBecause)
        .containsExactly("a rollback or a deploy is using it");
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("after the lease's timeout");
  }

  private void assertShared(StoreFixture fixture) throws IOException {
    LogEntry head = fixture.store.head();
    Folder version = fixture.store.folderOf(head.current());
    Folder log = fixture.store.root().resolve(Store.LOG);
    List<Path> paths =
        new ArrayList<>(
            List.of(
                fixture.store.root().path(),
                fixture.store.versions().path(),
                log.path(),
                version.path(),
                version.child("shard-00000"),
                log.list().get((int) head.sequence() - 1).path()));
    Build.at(version).files().forEach(ref -> paths.add(ref.in(version)));
    for (Path path : paths) {
      FileStatus status = status(path);
      assertThat(status.getGroup()).as("%s", path).isEqualTo(otherGroup());
      assertThat(status.getPermission())
          .as("%s", path)
          .hasToString(status.isFile() ? "rw-rw----" : "rwxrwx---");
    }
  }
}
