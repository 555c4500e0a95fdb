package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.hadoop.HadoopDirectory;
import io.shardwright.index.IndexChecker;
import io.shardwright.index.IndexCommit;
import io.shardwright.index.IndexWriter;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.IndexLockedException;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.KeyProvider;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.namenode.EditLogFileOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsStoreTest
    implements DeployContract,
        FileSystemContract,
        FailureContract,
        RaceContract,
        FullStoreContract,
        HdfsSettingsContract {
  private static MiniDFSCluster cluster;

  @BeforeAll
  static void start(@TempDir java.nio.file.Path folder) throws Exception {
    cluster = startCluster(folder, 1);
    KeyProvider keys = cluster.getNamesystem().getProvider();
    keys.createKey(KEY, KeyProvider.options(cluster.getConfiguration(0)));
    keys.flush();
  }

  static MiniDFSCluster startCluster(java.nio.file.Path folder, int datanodes) throws IOException {
    EditLogFileOutputStream.setShouldSkipFsyncForTesting(true);
    Configuration configuration = new Configuration();
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 2);
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.retries", 14);
    configuration.setBoolean("dfs.namenode.redundancy.considerLoad", false);
    configuration.setLong("dfs.blocksize", 1 << 20);
    configuration.setBoolean("dfs.namenode.acls.enabled", true);
    configuration.set("dfs.namenode.ec.system.default.policy", "XOR-2-1-1024k");
    configuration.set(
        "hadoop.security.key.provider.path", "jceks://file" + folder.resolve("keys.jks"));
    MiniDFSCluster started =
        new MiniDFSCluster.Builder(configuration, folder.toFile()).numDataNodes(datanodes).build();
    started.waitActive();
    return started;
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  @Override
  public Configuration configuration() {
    return cluster.getConfiguration(0);
  }

  @Override
  public Folder newFolder() throws IOException {
    return Folder.of(
        cluster.getFileSystem().makeQualified(new Path("/" + UUID.randomUUID())), configuration());
  }

  @Override
  public DistributedFileSystem hdfs() throws IOException {
    return cluster.getFileSystem();
  }

  @Override
  public String otherGroup() {
    return "search";
  }

  /**
   * The local suite stalls everywhere. Here it is the calls whose atomicity is the file system's.
   */
  @Override
  public Predicate<String> interleavedCalls() {
    return Set.of("publish", "delete", "makeFolder")::contains;
  }

  @Test
  void hdfsTellsTheChecksumOfAWholeFile() throws IOException {
    byte[] bytes = new byte[(5 << 19) + 7];
    new Random(1).nextBytes(bytes);
    Folder folder = newFolder();
    try (FileSystemVolume volume = folder.fileSystem()) {
      try (OutputStream out = volume.create(folder.child("blocks"), (short) 0)) {
        out.write(bytes);
      }
      assertThat(volume.storedChecksum(folder.child("blocks")))
          .hasValue(FileInfo.of("blocks", new ArrayInput("blocks", bytes)).checksum());
    }
  }

  @Test
  void commandsWorkAcrossFileSystems(@TempDir java.nio.file.Path disk) throws IOException {
    Folder build = Builds.write(Folder.local(disk.resolve("build")), 2, 10, "whale", 0);
    List<String> documents = run("dump", build).lines();
    Folder store = newFolder();
    run("deploy", build, "--store", store, "--name", "books", "--move", "--replication", 2);
    assertThat(build.exists()).isFalse();
    String name = store.path().toUri().getPath() + "/books";
    assertThat(run("-fs", cluster.getURI(), "dump", name).lines()).isEqualTo(documents);
    run("check", store.resolve("books"));
    Folder version = IndexLocation.resolve(store.resolve("books")).folder();
    assertThat(status(Build.at(version).shardFiles().get(0).in(version)).getReplication())
        .isEqualTo((short) 2);
    run("deploy", store.resolve("books"), "--store", disk, "--name", "copy");
    assertThat(run("dump", disk.resolve("copy")).lines()).isEqualTo(documents);
  }

  @Test
  void directoryKeepsItsContract() throws IOException {
    Directory directory = HadoopDirectory.of(newFolder().path(), configuration());
    assertThat(directory.list()).isEmpty();
    for (String name : List.of("b", "a")) {
      try (OutputStream out = directory.create(name)) {
        out.write(new byte[] {1, 2, 3});
      }
    }
    assertThatThrownBy(() -> directory.create("a")).isInstanceOf(FileAlreadyExistsException.class);
    assertThatThrownBy(() -> directory.rename("a", "b"))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThatThrownBy(() -> directory.open("c")).isInstanceOf(NoSuchFileException.class);
    directory.rename("a", "c");
    directory.delete("a");
    assertThat(directory.list()).containsExactly("b", "c");
    try (IndexInput input = directory.open("c")) {
      byte[] bytes = new byte[3];
      input.read(1, bytes, 1, 2);
      assertThat(bytes).containsExactly(0, 2, 3);
      assertThatThrownBy(() -> input.read(2, bytes, 0, 2)).isInstanceOf(EOFException.class);
    }
  }

  @Test
  void takesAnIndexWriter() throws IOException {
    Directory directory = HadoopDirectory.of(newFolder().path(), configuration());
    try (IndexWriter writer = IndexWriter.create(directory, Schema.of("id"))) {
      assertThatThrownBy(directory::lock).isInstanceOf(IndexLockedException.class);
      for (String id : List.of("a", "b", "a")) {
        writer.update(Document.builder().add("id", id).build());
        writer.commit();
      }
      writer.forceMerge(1);
      writer.delete("b");
      IndexCommit commit = writer.commit();
      assertThat(commit.numDocs()).isEqualTo(1);
    }
    IndexChecker.check(directory);
    assertThat(directory.list())
        .hasSameElementsAs(IndexCommit.latest(directory).orElseThrow().fileNames());
  }

  private static Run run(Object... arguments) {
    return Run.of(Commands.standard(), arguments).succeeded();
  }
}
