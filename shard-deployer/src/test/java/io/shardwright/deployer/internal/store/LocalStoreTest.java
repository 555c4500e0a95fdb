package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.upload.Deployer;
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
  public Predicate<String> interleavedCalls() {
    return name -> true;
  }

  @Test
  void linksAreNeitherPublishedNorFollowed() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Path shard = Locations.toLocal(build.child("shard-00000"));
    Path outside = Files.move(shard, folder.resolve("outside"));
    Files.createSymbolicLink(shard, outside);
    Folder version =
        fixture.store.folderOf(
            Deployer.deploy(build, fixture.store, StoreFixture.settings(true), StoreFixture.SILENT)
                .version());
    assertThat(version.list()).noneMatch(Volume.FileEntry::link);
    assertThat(build.exists()).isFalse();
    Path stored = Locations.toLocal(version.child("shard-00000"));
    Files.move(stored, folder.resolve("elsewhere"));
    Files.createSymbolicLink(stored, outside);
    fixture.deploy(fixture.newBuild());
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("pruned");
    assertThat(Folder.local(outside).list()).hasSize(2);
  }

  @Test
  void aRenamedBuildGetsTheGroupAndModeOfAnUpload() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Files.setAttribute(Locations.toLocal(build.child("_report.json")), "unix:mode", 0400);
    Folder parent = fixture.home.resolve("store");
    parent.fileSystem().makeFolder(parent.path());
    parent.fileSystem().setGroup(parent.path(), otherGroup());
    Files.setAttribute(Locations.toLocal(parent.path()), "unix:mode", 02775);
    assertThat(fixture.assertMovesAsAnUpload(build).isMoved()).isTrue();
  }

  @Test
  void filesThatAnotherBuildSharesAreNotChanged() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Path segment = Locations.toLocal(build.resolve("shard-00000").child("segment-000000.sws"));
    Path base = Files.createLink(folder.resolve("base.sws"), segment);
    Files.setAttribute(base, "unix:mode", 0400);
    assertThat(fixture.assertMovesAsAnUpload(build).isMoved()).isFalse();
    assertThat((int) Files.getAttribute(base, "unix:mode") & 0777).isEqualTo(0400);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStoreInsideTheBuildIsRefused(boolean move) throws Exception {
    Folder build = newFixture().newBuild();
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    build,
                    new StoreFixture(build).store,
                    StoreFixture.settings(move),
                    StoreFixture.SILENT))
        .hasMessageContaining("lies inside");
    assertThat(build.has("store")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptedMoveOutlivesAnEqualVersionThatIsOldOrDamaged(boolean damaged) throws Exception {
    StoreFixture fixture = newFixture();
    Folder old = fixture.newBuild();
    String digest = StoreFixture.digest(old);
    Folder first = fixture.store.folderOf(fixture.deploy(old).version());
    if (damaged) {
      first.volume().delete(first.child("shard-00000"));
    } else {
      fixture.deploy(fixture.newBuild());
    }
    AtomicBoolean renamed = new AtomicBoolean();
    CallInterceptor crashing =
        (name, call) -> {
          if (renamed.getAndSet(renamed.get() || name.equals("rename"))) {
            throw new IOException("Killed");
          }
          return call.proceed();
        };
    assertThatThrownBy(
            () ->
                Deployer.deploy(
                    old,
                    crashing.on(fixture.store),
                    StoreFixture.settings(true),
                    StoreFixture.SILENT))
        .hasMessageContaining("it is safe in");

    fixture.pruneAll();
    Deployer.deploy(old, fixture.store, StoreFixture.settings(true), StoreFixture.SILENT);

    fixture.pruneAll();
    assertThat(fixture.assertIntact("finished")).isEqualTo(digest);
    fixture.deploy(fixture.newBuild());
    fixture.pruneAll();
    fixture.assertOnlyCurrentIsLeft("pruned");
  }
}
