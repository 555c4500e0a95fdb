package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.prune.Pruner;
import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.time.Duration;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a store meets what only HDFS has: ACLs, policies, zones, snapshots and quotas. */
interface HdfsSettingsContract extends StorageUnderTest {
  /** The name of an encryption key that the cluster has. */
  String KEY = "key";

  DistributedFileSystem hdfs() throws IOException;

  @Test
  default void aRenamedBuildGetsTheStoresGroupAndDefaultAcl() throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    Path inBuild = build.resolve("shard-00000").child("segment-000000.sws");
    hdfs().modifyAclEntries(inBuild, AclEntry.parseAclSpec("user:builder:rwx", true));
    hdfs().setReplication(inBuild, (short) 2);
    setUp(fixture.home.child("store"), "acl");
    hdfs().setOwner(fixture.home.child("store"), null, "search");

    assertThat(fixture.assertMovesAsAnUpload(build).isMoved()).isTrue();

    Folder version = fixture.store.folderOf(fixture.store.head().current());
    Path segment = version.resolve("shard-00000").child("segment-000000.sws");
    assertThat(status(segment).getGroup()).isEqualTo("search");
    assertThat(hdfs().getAclStatus(segment).getEntries())
        .extracting(AclEntry::getName)
        .contains("node")
        .doesNotContain("builder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zone", "policy", "owner", "erasure coding"})
  default void moveCopiesWhereARenameCannotGiveWhatTheStoreHas(String setting) throws Exception {
    StoreFixture fixture = newFixture();
    Folder build = fixture.newBuild();
    switch (setting) {
      case "owner" -> hdfs().setOwner(build.child("_report.json"), "builder", null);
      // One datanode cannot hold striped files, so it is a folder of the build that has the policy.
      case "erasure coding" -> setUp(build.child("shard-00000"), setting);
      default -> setUp(fixture.home.child("store"), setting);
    }
    assertThat(fixture.assertMovesAsAnUpload(build).isMoved()).isFalse();
    assertThat(build.exists()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zone", "snapshots", "names", "space", "acl", "policy", "erasure coding"})
  default void moveLeavesAFolderThatHasSettingsOfItsOwn(String setting) throws Exception {
    StoreFixture fixture = newFixture();
    Path folder = fixture.home.child("build-1");
    if (setting.equals("zone")) {
      setUp(folder, setting);
    }
    Folder build = fixture.newBuild();
    build.folder("_rejects").create("part-00000.avro").close();
    if (!setting.equals("zone")) {
      setUp(folder, setting);
    }
    long id = ((HdfsFileStatus) status(folder)).getFileId();

    fixture.assertMovesAsAnUpload(build);

    assertThat(build.list()).isEmpty();
    assertThat(((HdfsFileStatus) status(folder)).getFileId()).isEqualTo(id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zone", "acl", "policy", "snapshots", "space"})
  default void settingsThatTheBuildOnlyInheritsLetItBeRenamed(String setting) throws Exception {
    StoreFixture fixture = newFixture();
    setUp(fixture.home.path(), setting);
    Folder build = fixture.newBuild();
    assertThat(fixture.assertMovesAsAnUpload(build).isMoved()).isTrue();
    assertThat(build.exists()).isFalse();
  }

  @Test
  default void aMoveIntoAStoreThatAllMayWriteFollowsTheUmask() throws Exception {
    StoreFixture fixture = newFixture();
    for (String name : List.of("versions", "staging")) {
      hdfs().mkdirs(fixture.store.root().child(name));
      hdfs().setPermission(fixture.store.root().child(name), new FsPermission("777"));
    }
    FolderName moved = fixture.assertMovesAsAnUpload(fixture.newBuild());
    assertThat(moved.isMoved()).isTrue();
    assertThat(status(fixture.store.folderOf(moved).path()).getPermission())
        .hasToString("rwxr-xr-x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"space", "names", "far too many names"})
  default void pruneFreesAStoreWhoseQuotaIsFull(String limit) throws Exception {
    StoreFixture fixture = newFixture();
    for (int i = 0; i < 4; i++) {
      fixture.deploy(fixture.newBuild());
    }
    Path root = fixture.store.root().path();
    hdfs().setOwner(fixture.store.staging().path(), "deployer", null);
    long names = hdfs().getQuotaUsage(root).getFileAndDirectoryCount();
    long keep = HdfsConstants.QUOTA_DONT_SET;
    switch (limit) {
      // To write a byte, HDFS wants room for a whole block.
      case "space" ->
          hdfs()
              .setQuota(
                  root,
                  keep,
                  hdfs().getQuotaUsage(root).getSpaceConsumed()
                      + hdfs().getDefaultBlockSize(root) * hdfs().getDefaultReplication(root)
                      - 1);
      case "names" -> hdfs().setQuota(root, names, keep);
      default -> hdfs().setQuota(root, names - 12, keep);
    }
    assertThatThrownBy(() -> fixture.deploy(fixture.newBuild())).hasMessageContaining("quota");

    Pruner.run(fixture.store, 1, Duration.ZERO);

    fixture.assertIntact(limit);
    fixture.assertOnlyCurrentIsLeft(limit);
    assertThat(fixture.store.head().versions()).hasSize(1);
    assertThat(Tombstone.list(fixture.store)).isEmpty();
    assertThat(status(fixture.store.staging().path()).getOwner()).isEqualTo("deployer");
  }

  @Test
  default void aStoreInsideTheBuildIsRefusedUnderAnotherHostName() throws Exception {
    Folder build = newFixture().newBuild();
    String host = build.path().toUri().getHost();
    Path alias =
        new Path(
            build.toString().replace(host, host.equals("localhost") ? "127.0.0.1" : "localhost"));
    StoreFixture inside = new StoreFixture(Folder.of(alias, configuration()), configuration());
    assertThatThrownBy(() -> inside.move(build)).hasMessageContaining("lies inside");
    assertThat(build.has("store")).isFalse();
  }

  @Test
  default void aStoreThatTheUserMayNotWriteIsRefusedBeforehand() throws Exception {
    Folder home = newFolder();
    hdfs().mkdirs(home.path(), new FsPermission("755"));
    UserGroupInformation guest = UserGroupInformation.createRemoteUser("guest");
    PrivilegedExceptionAction<FileAccess> check =
        () ->
            Store.open(home.child("store"), "books", configuration()).checkAccess(FileAccess.UNSET);
    try {
      assertThatThrownBy(() -> guest.doAs(check))
          .hasMessageContaining("you may not write to " + home);
      hdfs().setOwner(home.path(), "guest", null);
      assertThat(guest.doAs(check)).isEqualTo(FileAccess.UNSET);
      assertThat(home.list()).isEmpty();
    } finally {
      FileSystem.closeAllForUGI(guest);
    }
  }

  private void setUp(Path folder, String setting) throws IOException {
    DistributedFileSystem hdfs = hdfs();
    hdfs.mkdirs(folder);
    switch (setting) {
      case "zone" -> hdfs.createEncryptionZone(folder, KEY);
      case "snapshots" -> hdfs.allowSnapshot(folder);
      case "names" -> hdfs.setQuota(folder, 1000, HdfsConstants.QUOTA_DONT_SET);
      case "space" -> hdfs.setQuota(folder, HdfsConstants.QUOTA_DONT_SET, 1L << 40);
      case "policy" -> hdfs.setStoragePolicy(folder, "WARM");
      case "erasure coding" -> hdfs.setErasureCodingPolicy(folder, "XOR-2-1-1024k");
      default ->
          hdfs.modifyAclEntries(folder, AclEntry.parseAclSpec("default:user:node:r-x", true));
    }
  }
}
