package io.shardwright.deployer.internal.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.fs.TwoClusters.View;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.upload.BuildSource;
import io.shardwright.deployer.internal.store.upload.DeployListener;
import io.shardwright.hadoop.HadoopDirectory;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;
import org.apache.hadoop.hdfs.server.namenode.EditLogFileOutputStream;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.hdfs.server.namenode.NameNodeAdapter;
import org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider;
import org.apache.hadoop.hdfs.server.namenode.ha.ObserverReadProxyProvider;
import org.apache.hadoop.ipc.metrics.RpcMetrics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An active NameNode, and an observer that catches up only when a read insists on it. */
@Timeout(120)
class ObserverTest {
  private static final int ACTIVE = 0;
  private static final int OBSERVER = 1;
  private static MiniDFSCluster cluster;

  private final Configuration configuration = new Configuration();

  @BeforeAll
  static void start(@TempDir java.nio.file.Path folder) throws IOException {
    EditLogFileOutputStream.setShouldSkipFsyncForTesting(true);
    Configuration site = new Configuration();
    site.setBoolean("dfs.namenode.state.context.enabled", true);
    site.set("dfs.ha.tail-edits.period", "1h");
    site.setBoolean("dfs.ha.tail-edits.in-progress", true);
    cluster =
        new MiniDFSCluster.Builder(site, folder.toFile())
            .nnTopology(MiniDFSNNTopology.simpleHATopology())
            .numDataNodes(0)
            .build();
    cluster.transitionToActive(ACTIVE);
    cluster.transitionToObserver(OBSERVER);
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  @Test
  void refreshShowsWhatOthersHaveDone() throws Exception {
    Path root = nameService(ObserverReadProxyProvider.class);
    try (Volume volume = Volume.of(root, configuration)) {
      Path folder = createUnseen(volume, root);
      volume.refresh(folder);
      assertThat(read(() -> volume.find(folder))).isPresent();
    }
  }

  @ParameterizedTest
  @EnumSource
  void refreshReachesTheClientsOfAView(View view) throws Exception {
    Path table = view.newTable(configuration);
    Path root = nameService(ObserverReadProxyProvider.class);
    TwoClusters.mount(configuration, table, "/mounted", root);
    try (Volume volume = Volume.of(table, configuration)) {
      Path folder = createUnseen(volume, new Path(table, "mounted"));
      FileSystem client = table.getFileSystem(configuration);
      assertThat(read(() -> client.exists(folder))).isFalse();
      volume.refresh(table);
      assertThat(read(() -> client.exists(folder))).isTrue();
      assertThat(read(() -> volume.find(folder))).isPresent();
    }
  }

  @Test
  void theLibraryOpensWhatOthersHaveWritten() throws Exception {
    Path root = nameService(ObserverReadProxyProvider.class);
    Path folder = createUnseen(Volume.of(root, configuration), root);
    assertThat(read(() -> HadoopDirectory.of(folder, configuration).list()))
        .containsExactly("file");
  }

  /** A process that has read before, as Oozie's launcher has, keeps its client. */
  @Test
  void aCommandReadsWhatOthersHaveWritten() throws Exception {
    Path root = nameService(ObserverReadProxyProvider.class);
    Path folder = createUnseen(Volume.of(root, configuration), root);
    read(() -> Run.of(Commands.standard(), "dump", new Path(folder, "file")))
        .failed(1, "is a file");
  }

  /** Without datanodes the files are empty, so that they count as damaged once they are seen. */
  @Test
  void aDeploySeesTheNewestLogEntryAndBuild() throws Exception {
    Path root = nameService(ObserverReadProxyProvider.class);
    Volume volume = Volume.of(root, configuration);
    Path name = createUnseen(volume, root, "log/0000000001.json");
    try (Store store = Store.open(root, name.getName(), configuration)) {
      assertThatThrownBy(() -> read(store.log()::latest))
          .hasMessageContaining("0000000001.json is damaged");
      Folder build = new Folder(volume, createUnseen(volume, root, "_manifest.json"));
      assertThatThrownBy(
              () -> read(() -> BuildSource.find(build, null, store, new DeployListener() {})))
          .hasMessageContaining("_report.json is damaged: it is missing");
    }
  }

  @Test
  void refreshMakesNoCallWithoutObserverReads() throws IOException {
    Path observer = address(OBSERVER);
    assertThatThrownBy(() -> observer.getFileSystem(configuration).msync())
        .hasMessageContaining("observer");
    assertThatCode(() -> Volume.of(observer, configuration).refresh(observer))
        .doesNotThrowAnyException();
  }

  @Test
  void aNameServiceIsItsNameNodes() throws IOException {
    cluster.getFileSystem(ACTIVE).mkdirs(new Path("/data/out"));
    Path service = nameService(ConfiguredFailoverProxyProvider.class);
    FolderIdentity out = FolderIdentity.of(new Path(service, "data/out"), configuration);
    assertThat(out.contains(new Path(address(ACTIVE), "data/out/file"))).isTrue();
    assertThat(out.contains(new Path(address(ACTIVE), "data/in/file"))).isFalse();
    // This one answers no client that addresses it alone, so nothing tells the two apart.
    assertThat(out.contains(new Path(address(OBSERVER), "data/out/file"))).isTrue();
  }

  /** Creates a folder through another client, and sees that the volume still misses it. */
  private static Path createUnseen(Volume volume, Path root) throws Exception {
    return createUnseen(volume, root, "file");
  }

  private static Path createUnseen(Volume volume, Path root, String file) throws Exception {
    Path folder = new Path(root, UUID.randomUUID().toString());
    assertThat(read(() -> volume.find(folder))).isEmpty();
    cluster.getFileSystem(ACTIVE).create(new Path("/" + folder.getName(), file), (short) 1).close();
    assertThat(read(() -> volume.find(folder))).isEmpty();
    return folder;
  }

  /** The observer queues a call again and again while it is behind what the caller has seen. */
  private static <T> T read(Callable<T> reader) throws Exception {
    NameNode observer = cluster.getNameNode(OBSERVER);
    RpcMetrics metrics = NameNodeAdapter.getRpcServer(observer).getRpcMetrics();
    long requeued = metrics.getRpcRequeueCalls();
    FutureTask<T> task = new FutureTask<>(reader);
    new Thread(task).start();
    while (!task.isDone()) {
      if (metrics.getRpcRequeueCalls() > requeued) {
        observer.getNamesystem().getEditLogTailer().doTailEdits();
      }
      Thread.sleep(5);
    }
    return task.get();
  }

  private Path nameService(Class<?> proxyProvider) {
    String name = "s" + UUID.randomUUID();
    configuration.set("dfs.nameservices", name);
    configuration.set("dfs.ha.namenodes." + name, "nn0,nn1");
    for (int node : new int[] {ACTIVE, OBSERVER}) {
      configuration.set(
          "dfs.namenode.rpc-address." + name + ".nn" + node, address(node).toUri().getAuthority());
    }
    configuration.set("dfs.client.failover.proxy.provider." + name, proxyProvider.getName());
    return new Path("hdfs", name, "/");
  }

  private static Path address(int node) {
    return new Path("hdfs://127.0.0.1:" + cluster.getNameNodePort(node) + "/");
  }
}
