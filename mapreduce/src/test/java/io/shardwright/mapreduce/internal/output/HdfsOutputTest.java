package io.shardwright.mapreduce.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DFSTestUtil;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacing an index on HDFS, by the commands that do so. */
class HdfsOutputTest {
  private static MiniDFSCluster cluster;
  private static DistributedFileSystem hdfs;
  private static int port;

  private final String home = "/" + UUID.randomUUID();
  private final Path output = new Path(home, "out");

  @BeforeAll
  static void start(@TempDir java.nio.file.Path folder) throws Exception {
    Configuration site = new Configuration();
    site.set("hadoop.security.key.provider.path", "jceks://file" + folder.resolve("keys.jks"));
    site.setInt("fs.trash.interval", 60);
    cluster = new MiniDFSCluster.Builder(site, folder.toFile()).build();
    hdfs = cluster.getFileSystem();
    port = cluster.getNameNodePort();
    DFSTestUtil.createKey("secret", cluster, site);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @BeforeEach
  void writeInput() throws IOException {
    DFSTestUtil.writeFile(hdfs, new Path(home, "in/a.jsonl"), "{\"id\":\"a\"}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"alias", "viewfs", "webhdfs", "nameservice"})
  void noSpellingOfTheOutputHidesWhatItHolds(String spelling) throws IOException {
    build().result();
    hdfs.rename(new Path(home, "in"), new Path(output, "in"));
    run("deploy", output, "--store", home + "/store", "--name", "books").result();
    hdfs.rename(new Path(home, "store"), new Path(output, "store"));
    DFSTestUtil.writeFile(hdfs, new Path(home, "b.jsonl"), "{\"id\":\"b\"}\n");
    String other =
        switch (spelling) {
          case "alias" -> "hdfs://127.0.0.1:" + port + output;
          case "viewfs" -> "viewfs://table" + port + "/mounted" + output;
          case "webhdfs" ->
              "webhdfs://localhost:" + cluster.getNameNode().getHttpAddress().getPort() + output;
          default -> "hdfs://service" + port + output;
        };
    List<Object> over =
        List.of(
            "-o",
            other,
            "--overwrite",
            "-Dfs.viewfs.mounttable.table" + port + ".link./mounted=" + hdfs.getUri() + "/",
            "-Ddfs.nameservices=service" + port,
            "-Ddfs.ha.namenodes.service" + port + "=a,b",
            "-Ddfs.namenode.rpc-address.service" + port + ".a=127.0.0.1:" + port,
            "-Ddfs.namenode.rpc-address.service" + port + ".b=localhost:" + port,
            "-Ddfs.client.failover.proxy.provider.service"
                + port
                + "=org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider");
    List<String> before = tree(new Path(home));

    run("build", "-i", output + "/in", over).refused(2, "The input", "inside the output");
    run("build", "-i", home + "/b.jsonl", over, "--store", output + "/store", "--name", "books")
        .refused(2, "The store", "inside the output");
    run("build", "-i", home + "/b.jsonl", "--base", output, over).refused(2, "is the base");
    run("reshard", output, "--shards", 2, over).refused(2, "is the base");
    run("export", output, over).refused(2, "The index", "inside the output");
    assertThat(tree(new Path(home))).isEqualTo(before);
  }

  @Test
  void theReplacedIndexGoesToTheTrashAndAUsersFileStays() throws IOException {
    build("--shards", 2).result();
    DFSTestUtil.writeFile(hdfs, new Path(output, "NOTES"), "mine");
    assertThat(build().err()).contains("to the trash");

    assertThat(names(output))
        .containsExactly("NOTES", "_SUCCESS", "_manifest.json", "_report.json", "shard-00000");
    FileStatus[] trashed =
        hdfs.globStatus(
            new Path(hdfs.getHomeDirectory() + "/.Trash/Current" + output + "/.out.*/replaced"));
    assertThat(run("check", trashed[0].getPath()).result()).contains("sound", "2 shards");

    DFSTestUtil.writeFile(hdfs, new Path(output, "shard-00000/thesis.txt"), "mine");
    build().refused(2, "shard-00000/thesis.txt", "no part of the index");
  }

  @Test
  void theOutputKeepsItsSettingsAndHandsThemOn() throws IOException {
    hdfs.mkdirs(output);
    hdfs.createEncryptionZone(output, "secret");
    hdfs.setOwner(output, "alice", "search");
    hdfs.setPermission(output, new FsPermission("750"));
    hdfs.modifyAclEntries(output, AclEntry.parseAclSpec("user:bob:r-x,default:user:bob:r-x", true));
    hdfs.setStoragePolicy(output, "ONE_SSD");
    hdfs.setQuota(output, 1_000, 1L << 40);
    hdfs.allowSnapshot(output);
    String acl = hdfs.getAclStatus(output).toString();

    build().result();
    hdfs.createSnapshot(output, "monday");
    build("--shards", 2).result();

    assertThat(hdfs.getAclStatus(output)).hasToString(acl);
    assertThat(hdfs.getQuotaUsage(output).getQuota()).isEqualTo(1_000);
    assertThat(hdfs.getEZForPath(output).getPath()).isEqualTo(output.toString());
    for (String name : List.of("_manifest.json", "shard-00001/commit-000001.json")) {
      Path file = new Path(output, name);
      assertThat(hdfs.getFileStatus(file).isEncrypted()).isTrue();
      assertThat(hdfs.getFileStatus(file).getGroup()).isEqualTo("search");
      assertThat(hdfs.getAclStatus(file).toString()).contains("user:bob:r-x");
      assertThat(hdfs.getStoragePolicy(file).getName()).isEqualTo("ONE_SSD");
    }
    assertThat(run("check", output).result()).contains("sound", "2 shards");
    assertThat(run("check", output + "/.snapshot/monday").result()).contains("sound", "1 shard");
  }

  @Test
  void publishesThroughViewFileSystemOverloadScheme() throws IOException {
    String view = "hdfs://view" + port + "/data";
    List<Object> command =
        List.of(
            "build",
            "-i",
            view + "/in",
            "-o",
            view + "/out",
            "--overwrite",
            "--store",
            view + "/store",
            "--name",
            "books",
            "-Dfs.hdfs.impl=org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme",
            "-Dfs.viewfs.overload.scheme.target.hdfs.impl=" + DistributedFileSystem.class.getName(),
            "-Dfs.viewfs.mounttable.view" + port + ".link./data=" + hdfs.getUri() + home);
    run(command).result();
    assertThat(run(command, "--shards", 2).result()).contains("Deployed version 2");
    assertThat(run("check", output).result()).contains("sound", "2 shards");
  }

  private Outcome build(Object... options) {
    return run("build", "-i", home + "/in", "-o", output, "--overwrite", List.of(options));
  }

  private static Outcome run(Object... command) {
    return Outcome.inProcess(List.of(command), "-fs", hdfs.getUri());
  }

  private static List<String> names(Path folder) throws IOException {
    return Stream.of(hdfs.listStatus(folder)).map(entry -> entry.getPath().getName()).toList();
  }

  private static List<String> tree(Path folder) throws IOException {
    List<String> all = new ArrayList<>();
    for (FileStatus entry : hdfs.listStatus(folder)) {
      all.add(entry.getPath() + " " + entry.getModificationTime());
      all.addAll(entry.isDirectory() ? tree(entry.getPath()) : List.of());
    }
    return all;
  }
}
