package io.shardwright.mapreduce;

import static io.shardwright.mapreduce.Installation.PACKED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * The packaged product on HDFS and YARN. All tests share the cluster and one quiet build. They run
 * two at a time, since a job spends much of its life waiting for heartbeats.
 */
@Execution(ExecutionMode.CONCURRENT)
class ClusterIT {
  private static final List<Object> BUILD =
      List.of("build", "-i", "/in", "--shards", 2, "--split-size", "200k", "--max-rejects", 2);

  @TempDir static Path folder;
  private static Cluster cluster;
  private static Workspace work;
  private static Path faults;
  private static Outcome quiet;

  @BeforeAll
  static void startAndBuild() throws Exception {
    cluster = new Cluster(folder);
    work = new Workspace(folder);
    faults = Faults.writeJar(folder);
    // Two splits, each with a reject, and ids that both have.
    for (Path file :
        List.of(work.addRandom("a.jsonl", 0, 1_200), work.addRandom("b.jsonl", 1_000, 1_200))) {
      Files.writeString(file, "{\"id\": cut short\n", StandardOpenOption.APPEND);
    }
    org.apache.avro.Schema book =
        SchemaBuilder.record("Book")
            .fields()
            .requiredString("id")
            .requiredString("body")
            .endRecord();
    try (var file = new DataFileWriter<>(new GenericDatumWriter<>(book))) {
      file.setCodec(CodecFactory.snappyCodec())
          .create(book, work.input().resolve("c.avro").toFile());
      file.append(
          new GenericRecordBuilder(book).set("id", "moby").set("body", "The white whale").build());
    }
    cluster.files().copyFromLocalFile(path(work.input()), path("/in"));
    quiet =
        Launch.run(
            folder,
            Map.of(),
            cluster.hadoopJar(),
            BUILD,
            "-o",
            "/builds/quiet",
            "--store",
            "/store",
            "--name",
            "books");
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void theJobJarBuildsAndDeploysAnIndexThatSearchReadsInPlace() throws Exception {
    assertThat(quiet.result())
        .contains("2,403 records = 2,201 indexed + 200 superseded (duplicate ids) + 2 rejected");
    assertThat(cluster.outcomes("shardwright build quiet")).hasSize(1);

    assertThat(
            Launch.run(
                    folder,
                    PACKED,
                    cluster.hadoopJar(),
                    "search",
                    "/builds/quiet",
                    "whale",
                    "--json")
                .result())
        .contains("moby", "The white whale");
    assertThat(
            Launch.run(
                    folder,
                    cluster.environment(),
                    Launch.LAUNCHER,
                    "search",
                    "/store/books",
                    "whale")
                .result())
        .contains("moby");
  }

  @Test
  void theLocalRunnerWritesTheSameShards() throws IOException {
    work.build(BUILD.subList(3, BUILD.size())).result();

    Map<String, ByteBuffer> local = Workspace.content(work.index());
    Map<String, ByteBuffer> remote = fetch("quiet");
    for (Map<String, ByteBuffer> build : List.of(local, remote)) {
      build.keySet().removeIf(name -> name.startsWith("_rejects")); // They name their files.
    }
    assertThat(remote).hasSize(6).isEqualTo(local);
  }

  @Test
  void tasksThatSpillAndMergeEncryptedFilesWriteTheLocalRunnersBytes() throws Exception {
    Workspace large = new Workspace(folder.resolve("large"));
    for (int i = 0; i < 4; i++) {
      large.addRandom(i + ".jsonl", i * 50_000, 60_000);
    }
    cluster.files().copyFromLocalFile(path(large.input()), path("/large"));
    List<Object> options =
        List.of(
            "--shards",
            2,
            "--split-size",
            "4m",
            "-Dshardwright.map.buffer=2m",
            "-Dshardwright.reduce.buffer=1m");
    List<String> tasks =
        List.of(
            "-Dmapreduce.job.maps=2",
            "-Dmapreduce.task.io.sort.mb=2",
            "-Dmapreduce.reduce.memory.totalbytes=4000000",
            "-Dmapreduce.job.encrypted-intermediate-data=true");
    Launch.run(
            folder,
            PACKED,
            cluster.hadoopJar(),
            "build",
            "-i",
            "/large",
            "-o",
            "/builds/large",
            options,
            tasks)
        .result();
    StringBuilder logs = new StringBuilder();
    for (File container : cluster.logFolders("shardwright build large")) {
      for (File log : container.listFiles()) {
        logs.append(Files.readString(log.toPath()));
      }
    }
    assertThat(logs.toString().contains("Finished spill 2")).as("mappers spill").isTrue();
    assertThat(logs.toString().contains("and 2 on-disk map-outputs")).as("reducers merge").isTrue();
    large.build(options).result();
    assertThat(fetch("large")).isEqualTo(Workspace.content(large.index()));
    assertThat(large.counts()).containsEntry("indexed", 210_000L);
  }

  @Test
  void failedKilledAndSpeculativeAttemptsChangeNoByte(@TempDir Path attempts) throws Exception {
    Outcome troubled =
        Launch.run(
            folder,
            cluster.environment(),
            Launch.LAUNCHER,
            BUILD,
            "-o",
            "/builds/troubled",
            faultyHdfs(attempts),
            speculation());

    assertThat(troubled.result()).contains(quiet.result().lines().toList().get(1));
    assertThat(Workspace.names(attempts)).contains("m0_0", "m0_1", "m1_1", "r0_0", "r0_1", "r1_1");
    assertThat(fetch("troubled")).hasSize(8).isEqualTo(fetch("quiet"));
  }

  @Test
  void luceneOutputSurvivesAnotherLuceneAndFailedAttempts(@TempDir Path attempts) throws Exception {
    List<Object> options = List.of("--output-format", "lucene", "--analyzer", "danish");
    List<Object> hadoopJar = cluster.hadoopJar();
    Launch.run(
            folder,
            PACKED,
            hadoopJar,
            "build",
            "-i",
            "/in/c.avro",
            "-o",
            "/builds/lucene",
            options,
            faultyHdfs(attempts))
        .result();
    assertThat(Workspace.names(attempts)).contains("r0_0", "r0_1");
    Path local = folder.resolve("local-lucene");
    Outcome.inProcess("build", "-i", work.input().resolve("c.avro"), "-o", local, options).result();
    assertThat(fetch("lucene")).containsKey("solr/schema.xml").isEqualTo(Workspace.content(local));

    Launch.run(folder, PACKED, hadoopJar, "export", "/store/books", "-o", "/builds/export")
        .result();
    assertThat(Launch.run(folder, PACKED, hadoopJar, "check", "/builds/export").result())
        .contains("is sound: 2,201 documents");
  }

  @Test
  void aRoundOfChangesSurvivesFailedAttemptsAndEqualsTheLocalRunners(@TempDir Path attempts)
      throws Exception {
    Workspace changes = new Workspace(folder.resolve("changes"));
    changes.add(
        "a.jsonl",
        "{'id':'moby','body':'The grey whale','_version_':1}",
        "{'id':'d1','_delete_':true,'_version_':1}",
        "{'partref':'late','id':'moby','_version_':1}",
        "{'id':'ahab','body':'A captain'}");
    cluster.files().copyFromLocalFile(path(changes.input()), path("/changes"));
    List<Object> options = List.of("--update-semantics", "consistent", "--max-rejects", 1);

    assertThat(
            Launch.run(
                    folder,
                    PACKED,
                    cluster.hadoopJar(),
                    "build",
                    "--base",
                    "/store/books",
                    "-i",
                    "/changes",
                    "-o",
                    "/builds/changed",
                    options,
                    faultyHdfs(attempts),
                    speculation())
                .result())
        .contains("1 inserted, 1 replaced, 1 deleted", "line 3: VersionConflict in part 'late'");
    assertThat(Workspace.names(attempts)).contains("r0_0", "r0_1", "r1_1");

    // The base is on HDFS, and the output on the local disk.
    changes.build("--base", cluster.files().makeQualified(path("/builds/quiet")), options).result();
    Map<String, ByteBuffer> local = Workspace.content(changes.index());
    Map<String, ByteBuffer> remote = fetch("changed");
    assertThat(remote.keySet()).isEqualTo(local.keySet());
    local.keySet().removeIf(name -> name.startsWith("_rejects")); // They name their files.
    assertThat(remote).containsAllEntriesOf(local);
  }

  @Test
  void aBadRecordStopsTheJobWithoutRetries(@TempDir Path attempts) throws Exception {
    Launch.run(
            folder,
            PACKED,
            cluster.hadoopJar(),
            "build",
            "-i",
            "/in/a.jsonl",
            "-o",
            "/failed/index",
            faultyHdfs(attempts))
        .refused(1, "bad records", "/in/a.jsonl, line 1201");

    assertThat(Workspace.names(attempts)).containsExactly("m0_0");
    assertThat(cluster.files().listStatus(path("/failed"))).isEmpty();
  }

  @Test
  void stoppingTheClientKillsItsJobAndCleansUp() throws Exception {
    Path signals = Files.createDirectory(folder.resolve("signals"));
    try (Launch launch =
        new Launch(
            folder,
            PACKED,
            cluster.hadoopJar(),
            "build",
            "-i",
            "/in/c.avro",
            "-o",
            "/stopped/stopped",
            "-libjars",
            faults,
            "--transform",
            Faults.Pause.class.getName(),
            "--id-field",
            "id",
            "-Dtest.signals=" + signals)) {
      launch.await(() -> Files.exists(signals.resolve(Faults.Pause.WAITING)));

      launch.process().destroy();

      assertThat(launch.finish().code()).isEqualTo(143);
    }
    assertThat(cluster.outcomes("shardwright build stopped")).containsExactly("KILLED");
    assertThat(cluster.files().listStatus(path("/stopped")))
        .extracting(FileStatus::getPath)
        .isEmpty();
  }

  private static List<Object> faultyHdfs(Path attempts) {
    return List.of(
        "-libjars",
        faults,
        "-Dfs.hdfs.impl=" + Faults.Hdfs.class.getName(),
        "-Dtest.attempts=" + attempts);
  }

  /** On the faulty HDFS a second mapper or reducer hangs, until another attempt overtakes it. */
  private static List<String> speculation() {
    return List.of(
        "-Dmapreduce.map.speculative=true",
        "-Dmapreduce.reduce.speculative=true",
        "-Dmapreduce.job.reduce.slowstart.completedmaps=1",
        "-Dmapreduce.job.speculative.retry-after-speculate=500",
        "-Dyarn.app.mapreduce.am.job.task.estimator.class="
            + Faults.SecondTaskIsSlow.class.getName());
  }

  private static Map<String, ByteBuffer> fetch(String build) throws IOException {
    Path copy = Files.createTempDirectory(folder, build).resolve(build);
    cluster.files().copyToLocalFile(false, path("/builds/" + build), path(copy), true);
    return Workspace.content(copy);
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }
}
