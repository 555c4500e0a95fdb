package io.shardwright.mapreduce.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.mapreduce.transform.RecordTransform;
import io.shardwright.schema.Document;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.apache.hadoop.hdfs.server.namenode.NameNodeRpcServer;
import org.apache.hadoop.mapreduce.lib.input.TextInputFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input on HDFS that is open, that changes, or that lies behind mounts and links. */
class HdfsInputTest {
  private static final int BLOCK_SIZE = 16 << 10;
  private static final AtomicBoolean REPLACE = new AtomicBoolean();

  private static MiniDFSCluster cluster;
  private static DistributedFileSystem hdfs;
  private static Path folder;
  private static int tests;

  @TempDir java.nio.file.Path local;

  @BeforeAll
  static void start(@TempDir File data) throws IOException {
    Configuration conf = new Configuration();
    conf.setLong("dfs.namenode.fs-limits.min-block-size", BLOCK_SIZE);
    conf.setLong("dfs.blocksize", BLOCK_SIZE);
    cluster = new MiniDFSCluster.Builder(conf, data).build();
    hdfs = cluster.getFileSystem();
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  @BeforeEach
  void chooseFolder() {
    folder = hdfs.makeQualified(new Path("/test" + tests++));
  }

  private static Path path(String name) {
    return new Path(folder, name);
  }

  private static byte[] lines(String prefix, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> "{\"id\":\"%s%05d\"}\n".formatted(prefix, i))
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  private static Path write(String name, byte[] bytes) throws IOException {
    flushed(name, bytes).close();
    return path(name);
  }

  private static FSDataOutputStream flushed(String name, byte[] bytes) throws IOException {
    FSDataOutputStream out = hdfs.create(path(name));
    // The NameNode hears of the first flush in a block, and of no later one.
    int first = Math.max(0, bytes.length - 32);
    out.write(bytes, 0, first);
    out.hflush();
    out.write(bytes, first, bytes.length - first);
    out.hflush();
    return out;
  }

  private static Configuration configure(Path input, String... options) throws IOException {
    return Inputs.configure(new Configuration(), List.of(input), options);
  }

  /** Returns the options that mount folders of this test, each as "mount point=name". */
  private static List<String> mounts(String kind, String... links) {
    String table = folder.getName();
    List<String> options = new ArrayList<>();
    for (String link : links) {
      String[] parts = link.split("=", 2);
      options.add(
          "-Dfs.viewfs.mounttable.%s.link.%s=%s".formatted(table, parts[0], path(parts[1])));
    }
    if (!kind.equals("viewfs")) {
      Class<?> view =
          kind.equals("overload")
              ? ViewFileSystemOverloadScheme.class
              : ViewDistributedFileSystem.class;
      options.add("-Dfs.hdfs.impl=" + view.getName());
    }
    return options;
  }

  private static String view(String kind) {
    return (kind.equals("viewfs") ? "viewfs://" : "hdfs://") + folder.getName();
  }

  private static String webFolder() {
    return "webhdfs://127.0.0.1:"
        + cluster.getNameNode().getHttpAddress().getPort()
        + folder.toUri().getPath();
  }

  private Outcome build(List<String> settings, Object input, Object... options) {
    return Outcome.inProcess(
        "build",
        settings,
        "-i",
        input,
        "-o",
        local.resolve("index"),
        "--overwrite",
        List.of(options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdfs", "glob", "files", "webhdfs", "viewfs", "overload", "viewhdfs"})
  void readsAllThatWasFlushed(String way) throws IOException {
    write("in/closed", lines("c", 0, 7));
    try (FSDataOutputStream small = flushed("in/small", lines("s", 0, 3));
        FSDataOutputStream large = flushed("in/large", lines("l", 0, 2_990))) {
      assertThat(hdfs.getFileStatus(path("in/small")).getLen()).isLessThan(small.getPos());
      assertThat(hdfs.getFileStatus(path("in/large")).getLen()).isLessThan(large.getPos());

      Outcome outcome =
          switch (way) {
            case "hdfs" -> build(List.of(), path("in"), "--split-size", "25k");
            case "glob" -> build(List.of(), path("*/*"));
            case "files" -> build(List.of(), path("in/{closed,small,large}"));
            case "webhdfs" -> build(List.of(), webFolder(), "--split-size", "25k");
            default -> build(mounts(way, "/data=in"), view(way) + "/data");
          };
      assertThat(outcome.result()).contains("3,000 records = 3,000 indexed");
    }
  }

  @Test
  void asksNothingAboutClosedFiles() throws IOException {
    for (int i = 0; i < 20; i++) {
      write("in/" + i, new byte[0]);
    }
    Configuration conf = configure(path("in"));
    long before = calls();

    assertThat(Inputs.list(conf).files()).hasSize(20);
    assertThat(calls() - before).isEqualTo(2);
  }

  private static long calls() {
    return cluster.getNameNode().getRpcServer() instanceof NameNodeRpcServer server
        ? server.getClientRpcServer().getTotalRequests()
        : -1;
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  void refusesAnOpenFileThatEndsWithinARecord(Sample sample) throws IOException {
    List<String> texts = sample.texts(new Random(6), 29);
    byte[] bytes = java.nio.file.Files.readAllBytes(sample.write(local.resolve("sample"), texts));
    int cut = bytes.length - (sample.name().matches("SEQUENCE_BLOCKS|AVRO.*") ? 25 : 6);
    Configuration conf = configure(path("a"));
    try (FSDataOutputStream out = flushed("a", Arrays.copyOf(bytes, cut))) {
      assertThatThrownBy(() -> Inputs.read(conf))
          .isInstanceOf(InputChangedException.class)
          .hasMessageContainingAll(
              path("a") + " is still open", "middle of a record", "recoverLease");

      out.write(bytes, cut, bytes.length - cut);
      out.hflush();
      assertThat(Inputs.read(conf)).hasSize(29).noneMatch(Inputs.Read::rejected);
    }
  }

  @Test
  void refusesAnOpenFileToAUsersInputFormat() throws IOException {
    FSDataOutputStream out = flushed("a", lines("a", 0, 3));
    build(List.of(), folder, "--format", TextInputFormat.class.getName())
        .refused(1, path("a") + " is still open for writing");
    out.close();
    assertThat(build(List.of(), folder, "--format", TextInputFormat.class.getName()).result())
        .contains("3 indexed");
  }

  @Test
  void anOpenFileMayGrowAndBeClosedButNotBeRewritten() throws IOException {
    Configuration conf = configure(path("a"));
    List<DocumentSplit> splits;
    try (FSDataOutputStream out = flushed("a", lines("a", 0, 1_500))) {
      splits = Inputs.splits(conf);
      out.write(lines("a", 1_500, 3_000));
      out.hflush();
      assertThat(Inputs.read(splits, conf)).hasSize(1_500);
    }
    assertThat(Inputs.read(splits, conf)).hasSize(1_500);

    rewriteFrom(1_024, 3_000);
    assertThatThrownBy(() -> Inputs.read(splits, conf))
        .hasMessageContaining(path("a") + " was changed");
  }

  /** A line has 16 bytes, so that this truncates at the end of a block, which takes no recovery. */
  private static void rewriteFrom(int line, int end) throws IOException {
    assertThat(hdfs.truncate(path("a"), 16L * line)).isTrue();
    try (FSDataOutputStream out = hdfs.append(path("a"))) {
      out.write(lines("b", line, end));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"overwrite", "rename", "rewrite", "delete"})
  void aChangeBeforeOrDuringAReadFailsIt(String change) throws IOException {
    Configuration conf = configure(write("a", lines("a", 0, 20_000)));
    List<DocumentSplit> splits = Inputs.splits(conf);
    try (SplitReader reader = splits.get(0).open(conf)) {
      assertThat(reader.next()).isTrue();
      switch (change) {
        case "overwrite" -> write("a", lines("b", 0, 20_000));
        case "rename" -> {
          hdfs.setTimes(
              write("b", lines("b", 0, 20_000)),
              hdfs.getFileStatus(path("a")).getModificationTime(),
              -1);
          hdfs.rename(path("a"), path("old"));
          hdfs.rename(path("b"), path("a"));
        }
        case "rewrite" -> rewriteFrom(19_456, 20_000);
        default -> hdfs.delete(path("a"), false);
      }
      assertThatThrownBy(() -> Inputs.drain(reader))
          .isInstanceOf(InputChangedException.class)
          .hasMessageContaining(path("a") + " was ");
    }
    assertThatThrownBy(() -> Inputs.read(splits, conf)).isInstanceOf(InputChangedException.class);
  }

  @Test
  void aFileThatIsSwappedAndSwappedBackIsReadAsItWas() throws IOException {
    Configuration conf = configure(write("a", lines("a", 0, 40_000)));
    write("b", lines("b", 0, 40_000));
    try (SplitReader reader = Inputs.splits(conf).get(0).open(conf)) {
      assertThat(reader.next()).isTrue();
      hdfs.rename(path("a"), path("old"));
      hdfs.rename(path("b"), path("a"));
      for (int i = 1; i < 39_000; i++) {
        assertThat(reader.next()).isTrue();
        assertThat(reader.record().original()[7]).isEqualTo((byte) 'a');
      }
      hdfs.rename(path("old"), path("a"), Options.Rename.OVERWRITE);
      assertThat(Inputs.drain(reader)).hasSize(1_000).allMatch(id -> id.startsWith("a"));
    }
  }

  @Test
  void aSnapshotIsReadWhateverHappensToTheLiveFile() throws IOException {
    write("a", lines("a", 0, 2_000));
    hdfs.allowSnapshot(folder);
    Configuration conf = configure(hdfs.makeQualified(hdfs.createSnapshot(folder, "s")));
    List<DocumentSplit> splits = Inputs.splits(conf);
    rewriteFrom(1_024, 2_000);

    assertThat(Inputs.read(splits, conf))
        .hasSize(2_000)
        .allMatch(read -> read.original().contains("\"a"));
  }

  @Test
  void refusesASnapshotOfAFileThatIsStillOpen() throws IOException {
    FSDataOutputStream out = flushed("a", lines("a", 0, 3));
    hdfs.allowSnapshot(folder);
    hdfs.createSnapshot(folder, "s");
    for (String root : List.of(folder.toString(), webFolder())) {
      for (String name : List.of("/.snapshot/s", "/.snapshot/s/a")) {
        assertThatThrownBy(() -> Inputs.list(configure(new Path(root + name))))
            .isInstanceOf(InputChangedException.class)
            .hasMessageContainingAll(root + "/.snapshot/s/a is in a snapshot", "a new snapshot");
      }
    }
    out.close();
    hdfs.createSnapshot(folder, "t");
    assertThat(Inputs.read(configure(path(".snapshot/t")))).hasSize(3);
    assertThat(Inputs.read(configure(new Path(webFolder(), ".snapshot/t")))).hasSize(3);

    // A writer that comes after the file has changed again cannot be the snapshot's.
    hdfs.setTimes(path("a"), 1_000, -1);
    out = hdfs.append(path("a"));
    assertThat(Inputs.read(configure(path(".snapshot/t")))).hasSize(3);
    out.close();
  }

  @Test
  void refusesAnOpenErasureCodedFile() throws IOException {
    hdfs.mkdirs(folder);
    hdfs.setErasureCodingPolicy(folder, "RS-6-3-1024k");
    FSDataOutputStream out = hdfs.createFile(path("a")).blockSize(1 << 20).build();
    for (Path input : List.of(folder, path("a"))) {
      assertThatThrownBy(() -> Inputs.list(configure(input)))
          .hasMessageContainingAll(path("a") + " is still open", "erasure-coded");
    }
    out.close();
    assertThat(Inputs.list(configure(folder)).files()).hasSize(1);
  }

  @Test
  void takesAFileOnceUnderTwoNamesOfItsNameNode() throws IOException {
    String file = ":" + cluster.getNameNodePort() + write("a", lines("a", 0, 1)).toUri().getPath();
    List<Path> names =
        List.of(new Path("hdfs://localhost" + file), new Path("hdfs://127.0.0.1" + file));

    assertThat(Inputs.read(Inputs.configure(new Configuration(), names))).hasSize(1);
  }

  /** Replaces the input when the job has read a part of it. */
  public static final class Replacer implements RecordTransform {
    @Override
    public Document apply(Document document) {
      if (document.value("id").orElseThrow().equals("a01500") && REPLACE.getAndSet(false)) {
        try {
          write("a", lines("b", 0, 4_000));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return document;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdfs", "webhdfs", "viewfs"})
  void aBuildFailsByNameIfItsInputIsReplaced(String way) throws IOException {
    write("a", lines("a", 0, 4_000));
    String input =
        way.equals("hdfs")
            ? folder.toString()
            : way.equals("webhdfs") ? webFolder() : view(way) + "/data";
    REPLACE.set(true);

    build(
            mounts("viewfs", "/data=."),
            input,
            "--split-size",
            "16k",
            "--max-rejects",
            "100%",
            "--transform",
            Replacer.class.getName())
        .refused(1, input + "/a was replaced", "Build again");
    assertThat(local.resolve("index")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"viewfs", "overload", "viewhdfs"})
  void mountPointsAreFolders(String way) throws IOException {
    write("one/a.json", lines("a", 0, 1));
    write("two/b.json", lines("b", 0, 10));
    write("three/c.json", lines("c", 0, 100));
    write("single", lines("d", 0, 1_000));
    List<String> mounts =
        mounts(
            way,
            "/in/x=one",
            "/in/x/below/y=two",
            "/in/deep/z=three",
            "/in/same=one",
            "/in/file=single",
            "/in/_hidden=missing");

    assertThat(build(mounts, view(way) + "/in").result()).contains("1,111 records = 1,111 indexed");
    assertThat(build(mounts, view(way) + "/in/d*/*/*.json").result()).contains("100 records");
  }

  @Test
  void aMountPointWithoutATargetIsRefused() {
    build(mounts("viewfs", "/in/x=missing"), view("viewfs") + "/in")
        .refused(1, "Cannot follow", "/in/x");
  }

  @Test
  void followsLinksWithoutLoopsAndTakesEachFileOnce() throws IOException {
    FileSystem.enableSymlinks();
    hdfs.createSymlink(write("in/a", lines("a", 0, 1)), path("in/same"), false);
    hdfs.createSymlink(write("other/b", lines("b", 0, 1)).getParent(), path("in/more"), false);
    hdfs.createSymlink(path("in"), path("other/back"), false);
    hdfs.createSymlink(write("c", lines("c", 0, 1)), path("in/file"), false);
    Configuration conf = configure(path("in"));

    assertThat(Inputs.list(conf).files())
        .extracting(InputFile::relativePath)
        .containsExactly("a", "file", "more/b");
    assertThat(Inputs.read(conf)).hasSize(3).noneMatch(Inputs.Read::rejected);
  }
}
