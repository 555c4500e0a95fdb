package io.shardwright.deployer.internal.fs;

import static io.shardwright.deployer.internal.fs.TwoClusters.hdfs;
import static io.shardwright.deployer.internal.fs.TwoClusters.mount;
import static io.shardwright.deployer.internal.fs.TwoClusters.newFolder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.TwoClusters.View;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.util.List;
import javax.net.SocketFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ConfigUtil;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider;
import org.apache.hadoop.net.StandardSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(TwoClusters.class)
class FolderIdentityTest {
  private final Configuration configuration = TwoClusters.configuration();

  @Test
  void seesThroughEverySpellingOfACluster() throws IOException {
    Path home = fill(newFolder(0));
    String names = home.toUri().getPath();
    int port = home.toUri().getPort();
    configuration.set("dfs.nameservices", "service");
    configuration.set("dfs.ha.namenodes.service", "one");
    configuration.set("dfs.namenode.rpc-address.service.one", "127.0.0.1:" + port);
    configuration.set(
        "dfs.client.failover.proxy.provider.service",
        ConfiguredFailoverProxyProvider.class.getName());
    long id = ((HdfsFileStatus) hdfs(0).getFileStatus(home)).getFileId();
    for (Path alias :
        List.of(
            new Path("hdfs://127.0.0.1:" + port + names),
            new Path("hdfs://localhost:" + port + names),
            new Path("hdfs://service" + names),
            TwoClusters.overHttp(home),
            new Path(home, "/.reserved/raw" + names),
            new Path(home, "/.reserved/.inodes/" + id))) {
      assertOneFolder(home, alias);
    }
    assertThat(hdfs(0).listStatus(home)).hasSize(2);
  }

  @Test
  void seesThroughTheDefaultPort() throws IOException {
    Path home = fill(newFolder(0));
    configuration.setClass(
        "hadoop.rpc.socket.factory.class.default", DefaultPortSockets.class, SocketFactory.class);
    Path bare = new Path("hdfs://127.0.0.1" + home.toUri().getPath());
    assertOneFolder(bare, new Path("hdfs://localhost:8020" + home.toUri().getPath()));
    assertOneFolder(bare, home);
  }

  /** Connects to the first name space whatever the address, since a test cannot own port 8020. */
  public static final class DefaultPortSockets extends StandardSocketFactory {
    @Override
    public Socket createSocket() {
      return new Socket() {
        @Override
        public void connect(SocketAddress address, int timeout) throws IOException {
          super.connect(new InetSocketAddress("127.0.0.1", hdfs(0).getUri().getPort()), timeout);
        }
      };
    }
  }

  @Test
  void findsTheFolderAboveAFileId() throws IOException {
    Path home = fill(newFolder(0));
    long id = ((HdfsFileStatus) hdfs(0).getFileStatus(new Path(home, "out/a/file"))).getFileId();
    Path file = new Path(home, "/.reserved/.inodes/" + id);
    assertThat(contains(new Path(home, "out"), file)).isTrue();
    assertThat(contains(new Path(home, "out2"), file)).isFalse();
  }

  @Test
  void tellsTwoClustersWithTheSamePathsApart() throws IOException {
    Path first = fill(newFolder(0));
    Path second = fill(hdfs(1).makeQualified(new Path(first.toUri().getPath())));
    assertTwoFolders(first, second);
    // The roots of all clusters have one id.
    assertThat(contains(new Path(first, "/absent"), new Path(second, "/absent/file"))).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void seesThroughMounts(View view, @TempDir java.nio.file.Path disk) throws IOException {
    Path home = fill(newFolder(0));
    Path other = fill(newFolder(1));
    Path fallback = fill(newFolder(0));
    Path local = fill(Folder.local(disk).path());
    Path table = view.newTable(configuration);
    mount(configuration, table, "/data/home", home);
    mount(configuration, table, "/data/disk", local);
    mount(configuration, table, "/again", home);
    mount(configuration, table, "/deep", new Path(home, "out/a"));
    mount(configuration, table, "/other", other);
    ConfigUtil.addLinkFallback(configuration, table.toUri().getHost(), fallback.toUri());

    assertOneFolder(home, new Path(table, "data/home"));
    assertOneFolder(local, new Path(table, "data/disk"));
    assertOneFolder(new Path(table, "again"), new Path(table, "data/home"));
    assertOneFolder(fallback, table);
    assertTwoFolders(new Path(table, "other"), new Path(table, "data/home"));
    assertThat(contains(new Path(home, "out"), new Path(table, "deep/file"))).isTrue();
    assertThat(contains(new Path(table, "data"), new Path(home, "out/a/file"))).isTrue();
    assertThat(contains(new Path(table, "data"), new Path(other, "out/a/file"))).isFalse();
    assertThat(contains(new Path(home, "out"), new Path(table, "data"))).isFalse();
  }

  @Test
  void followsLinksOnHdfs() throws IOException {
    Path home = fill(newFolder(0));
    Path links = newFolder(0);
    // The client's own call is open only after a switch that would stay on for all other tests.
    String name = links.toUri().getPath();
    hdfs(0).getClient().createSymlink("../" + home.getName(), name + "/home", false);
    hdfs(0).getClient().createSymlink(home + "/out/a/file", name + "/file", false);
    assertOneFolder(home, new Path(links, "home"));
    assertThat(contains(new Path(home, "out"), new Path(links, "file"))).isTrue();
  }

  @Test
  void followsLocalLinks(@TempDir java.nio.file.Path disk) throws IOException {
    Path top = Folder.local(disk).path();
    Path home = fill(new Path(top, "home"));
    Files.createSymbolicLink(disk.resolve("alias"), disk.resolve("home"));
    Files.createSymbolicLink(disk.resolve("deep"), disk.resolve("home/out/a"));
    Files.createSymbolicLink(disk.resolve("up"), java.nio.file.Path.of("deep/../a/file"));
    Files.createSymbolicLink(disk.resolve("dangling"), disk.resolve("home/new/file"));
    Files.createSymbolicLink(disk.resolve("home/out/exit"), disk.resolve("home/out2"));
    Files.createSymbolicLink(disk.resolve("loop"), disk.resolve("loop"));

    assertOneFolder(home, new Path(top, "alias"));
    Path out = new Path(home, "out");
    assertThat(contains(out, new Path(top, "deep/file"))).isTrue();
    assertThat(contains(out, new Path(top, "up"))).isTrue();
    assertThat(contains(out, new Path(top, "alias/out/exit/file"))).isTrue();
    assertThat(contains(new Path(home, "new"), new Path(top, "dangling"))).isTrue();
    assertThatThrownBy(() -> contains(out, new Path(top, "loop")))
        .hasMessageContaining("Too many levels of symbolic links");
  }

  @Test
  void readsBindMounts() {
    BindMounts mounts =
        new BindMounts(
            """
            20 1 8:1 / / rw - ext4 /dev/sda1 rw
            21 20 8:2 / /srv rw - ext4 /dev/sda2 rw
            22 20 8:2 /old\\040out/a /mnt/in rw - ext4 /dev/sda2 rw
            """);
    assertThat(mounts.sourcesOf(java.nio.file.Path.of("/mnt/in")))
        .containsExactly(java.nio.file.Path.of("/srv/old out/a"));
    assertThat(mounts.sourcesOf(java.nio.file.Path.of("/srv"))).isEmpty();
    assertThat(mounts.pointsBelow(java.nio.file.Path.of("/mnt")))
        .containsExactly(java.nio.file.Path.of("/mnt/in"));
  }

  @Test
  void comparesListingsWhereThereAreNoIds(@TempDir java.nio.file.Path disk) throws IOException {
    configuration.setClass("fs.plain.impl", PlainFileSystem.class, FileSystem.class);
    Path local = fill(Folder.local(disk).path());
    Path plain = new Path("plain", null, disk.toString());
    assertOneFolder(local, plain);
    Path remote = hdfs(0).makeQualified(new Path(disk.toString()));
    hdfs(0).mkdirs(new Path(remote, "out/b"));
    assertTwoFolders(remote, plain);
    assertTwoFolders(remote, local);
  }

  @Test
  void manyFilesCostFewCalls() throws IOException {
    Path home = fill(newFolder(0));
    FolderIdentity out = FolderIdentity.of(new Path(home, "out"), configuration);
    Path alias = new Path(home, "/.reserved/raw" + home.toUri().getPath());
    long before = calls();
    for (int i = 0; i < 5_000; i++) {
      assertThat(out.contains(new Path(alias, "out/a/" + i))).isTrue();
      assertThat(out.contains(new Path(alias, "out2/" + i))).isFalse();
    }
    assertThat(calls() - before).isBetween(1L, 60L);
  }

  private static long calls() {
    return FileSystem.getGlobalStorageStatistics().get("hdfs").getLong("readOps");
  }

  private Path fill(Path home) throws IOException {
    try (FileSystemVolume volume = FileSystemVolume.of(home, configuration)) {
      volume.create(new Path(home, "out/a/file"), (short) 0).close();
      volume.create(new Path(home, "out2/file"), (short) 0).close();
    }
    return home;
  }

  private void assertOneFolder(Path first, Path second) throws IOException {
    for (List<Path> pair : List.of(List.of(first, second), List.of(second, first))) {
      for (String folder : List.of("out", "new/folder")) {
        FolderIdentity identity = FolderIdentity.of(new Path(pair.get(0), folder), configuration);
        for (String inside : List.of("", "/a/file", "/absent/file")) {
          Path path = new Path(pair.get(1), folder + inside);
          assertThat(identity.contains(path)).as("%s in %s", path, pair.get(0)).isTrue();
        }
        for (String outside : List.of(".", "out2/file", "new", "new/other", "out2/out")) {
          Path path = new Path(pair.get(1), outside);
          assertThat(identity.contains(path)).as("%s in %s", path, pair.get(0)).isFalse();
        }
      }
    }
  }

  private void assertTwoFolders(Path first, Path second) throws IOException {
    for (String name : List.of("out", "new/folder")) {
      assertThat(contains(new Path(first, name), new Path(second, name + "/a/file"))).isFalse();
      assertThat(contains(new Path(second, name), new Path(first, name))).isFalse();
    }
  }

  private boolean contains(Path folder, Path path) throws IOException {
    return FolderIdentity.of(folder, configuration).contains(path);
  }
}
