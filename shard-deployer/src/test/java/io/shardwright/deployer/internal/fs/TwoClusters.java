package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ConfigUtil;
import org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.apache.hadoop.hdfs.server.namenode.EditLogFileOutputStream;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Two HDFS name spaces over one datanode, started once for all tests that extend with this. */
public final class TwoClusters implements BeforeAllCallback {
  /** Hadoop's three kinds of mount table. */
  public enum View {
    VIEWFS,
    OVERLOAD_SCHEME,
    VIEW_DISTRIBUTED;

    /** Returns the root of a new, empty table, and has the configuration use this kind. */
    public Path newTable(Configuration configuration) {
      if (this != VIEWFS) {
        configuration.setClass(
            "fs.hdfs.impl",
            this == OVERLOAD_SCHEME
                ? ViewFileSystemOverloadScheme.class
                : ViewDistributedFileSystem.class,
            FileSystem.class);
      }
      return new Path(this == VIEWFS ? "viewfs" : "hdfs", "t" + UUID.randomUUID(), "/");
    }
  }

  private static MiniDFSCluster cluster;

  @Override
  public void beforeAll(ExtensionContext context) {
    context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(TwoClusters.class, key -> start());
  }

  private static AutoCloseable start() {
    EditLogFileOutputStream.setShouldSkipFsyncForTesting(true);
    Configuration configuration = new Configuration();
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 2);
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.retries", 14);
    configuration.setBoolean("dfs.namenode.redundancy.considerLoad", false);
    configuration.setLong("dfs.blocksize", 1 << 20);
    try {
      java.io.File folder = Files.createTempDirectory("hdfs").toFile();
      cluster =
          new MiniDFSCluster.Builder(configuration, folder)
              .nnTopology(MiniDFSNNTopology.simpleFederatedTopology(2))
              .build();
      cluster.waitActive();
      return () -> {
        cluster.shutdown();
        FileUtil.fullyDelete(folder);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a client's settings, free to change. */
  public static Configuration configuration() {
    return new Configuration(cluster.getConfiguration(0));
  }

  public static DistributedFileSystem hdfs(int number) throws IOException {
    return cluster.getFileSystem(number);
  }

  /** Creates a folder that no test has used. */
  public static Path newFolder(int number) throws IOException {
    Path folder = hdfs(number).makeQualified(new Path("/" + UUID.randomUUID()));
    hdfs(number).mkdirs(folder);
    return folder;
  }

  /** Returns a path of the first name space as WebHDFS spells it. */
  static Path overHttp(Path path) {
    int port = cluster.getNameNode(0).getHttpAddress().getPort();
    return new Path("webhdfs", "127.0.0.1:" + port, path.toUri().getPath());
  }

  public static void mount(Configuration configuration, Path table, String point, Path target) {
    ConfigUtil.addLink(
        configuration, table.toUri().getHost(), point, URI.create(target.toString()));
  }
}
