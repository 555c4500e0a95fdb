package io.shardwright.mapreduce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a build does to its base's files, and what a store makes of the result. */
class BaseTest {
  @TempDir static Path shared;
  private static Path base;
  private static Map<String, ByteBuffer> baseContent;
  private Workspace work;
  private List<Object> store;

  @BeforeAll
  static void buildBase() throws IOException {
    Workspace full = new Workspace(shared);
    full.addRandom("a.jsonl", 0, 200);
    full.build("--shards", 2).result();
    base = full.index();
    baseContent = Workspace.content(base);
  }

  @BeforeEach
  void setUp(@TempDir Path folder) {
    work = new Workspace(folder);
    store = List.of("--store", folder.resolve("store"), "--name", "books");
  }

  @Test
  void untouchedFilesStayAndARepeatedBuildIsTheSame() throws IOException {
    Map<String, ByteBuffer> once = Workspace.content(change(base, "once", "d7"));

    String touched = ShardInfo.folderName(Routing.compositeId(2).shardOf("d7")) + "/";
    Map<String, ByteBuffer> kept = new HashMap<>(baseContent);
    kept.keySet().removeAll(Set.of(Manifest.FILE_NAME, touched + "commit-000001.json"));
    assertThat(once)
        .containsAllEntriesOf(kept)
        .containsKeys(
            touched + "commit-000002.json",
            touched + "segment-000000-000002.swd",
            touched + "segment-000001.sws")
        .hasSize(kept.size() + 4)
        .isEqualTo(Workspace.content(change(base, "twice", "d7")));
    assertThat(Workspace.content(base)).isEqualTo(baseContent);
  }

  @Test
  void anEmptyBatchGivesTheBaseAgain() throws IOException {
    Files.createDirectories(work.input());
    work.build("--base", base).result();
    assertThat(Workspace.content(work.index())).isEqualTo(baseContent);

    Files.createFile(work.input().resolve("empty.jsonl"));
    work.add("header.csv", "id,body");
    work.build("--base", base, "--overwrite", "--compact").result();
    assertThat(Workspace.content(work.index())).isEqualTo(baseContent);
  }

  @Test
  void theOutputMustBeApartFromTheBase() throws IOException {
    Path link = Files.createSymbolicLink(work.folder().resolve("link"), base);
    List<Object> compact = List.of("build", "--compact", "--overwrite", "--base");

    Outcome.inProcess(compact, base, "-o", link).refused(2, "is the base");
    Outcome.inProcess(compact, link, "-o", base.resolve("shard-00000"))
        .refused(2, "inside the base");
    Outcome.inProcess(compact, base, "-o", shared).refused(2, "base", "inside the output");
    Outcome.inProcess("reshard", link, "--shards", 3, "-o", base, "--overwrite")
        .refused(2, "is the base");
    assertThat(Workspace.content(base)).isEqualTo(baseContent);
  }

  @Test
  void aDamagedBaseFailsTheBuild() throws IOException {
    Path damaged = work.folder().resolve("resharded");
    Outcome.inProcess("reshard", base, "--shards", 1, "-o", damaged).result();
    Path segment = damaged.resolve("shard-00000/segment-000000.sws");
    byte[] bytes = Files.readAllBytes(segment);
    bytes[100] ^= 1;
    Files.write(segment, bytes);
    work.add("a.jsonl", "{'id':'d7'}");

    work.build("--base", damaged).refused(1, segment.toString(), "checksum");
    Files.delete(damaged.resolve("_SUCCESS"));
    work.build("--base", damaged).refused(1, "no _SUCCESS");
    assertThat(work.index()).doesNotExist();
  }

  @Test
  void aDeployNeverUndoesAnothersChanges() throws IOException {
    deploy(base).result();
    Path current = work.folder().resolve("store/books");
    Path rival = change(current, "rival", "d1");
    Path nothing = work.folder().resolve("nothing");
    Outcome.inProcess("build", "--base", current, "--compact", "-o", nothing).result();
    Path first = change(current, "first", "d2");
    Path second = change(first, "second", "d3");
    Path third = change(second, "third", "d4");

    assertThat(deploy(nothing).result()).contains("already current");
    assertThat(deploy(second).result()).contains("Deployed version 2");
    for (Path stale : List.of(rival, nothing, first)) {
      deploy(stale)
          .refused(1, "its base is version 1, but version 2 is current", "--allow-stale-base");
    }
    Outcome.inProcess("reshard", first, "--shards", 1, "-o", work.index(), store)
        .refused(1, "--allow-stale-base");

    Outcome.inProcess("rollback", store).result();
    deploy(third).refused(1, "its base is version 2, but version 1 is current");
    assertThat(deploy(third, "--allow-stale-base").result()).contains("Deployed version 3");
  }

  @Test
  void movingABuildIntoAStoreLeavesTheBasesPermissions() throws IOException {
    Path segment = base.resolve("shard-00000/segment-000000.sws");
    Set<PosixFilePermission> before = Files.getPosixFilePermissions(segment);

    deploy(change(base, "next", "d1"), "--move", "--permissions", "640").result();

    assertThat(Files.getPosixFilePermissions(segment)).isEqualTo(before);
  }

  private Path change(Path from, String name, String id) throws IOException {
    Path output = work.folder().resolve(name);
    Outcome.inProcess(
            "build",
            "--base",
            from,
            "-i",
            work.add("a.jsonl", "{'id':'" + id + "','body':'new'}"),
            "-o",
            output)
        .result();
    return output;
  }

  private Outcome deploy(Path build, Object... options) {
    return Outcome.inProcess("deploy", build, store, List.of(options));
  }
}
