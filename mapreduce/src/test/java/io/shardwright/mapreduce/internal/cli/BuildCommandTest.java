package io.shardwright.mapreduce.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildCommandTest {
  private final Workspace work;

  BuildCommandTest(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void anOutputThatHadoopWouldRenameIsRefused() throws IOException {
    Path input = work.add("a.jsonl", "{'id':'a'}");

    Outcome.inProcess("build", "-i", input, "-o", work.folder().resolve("${user.name}/index"))
        .refused(2, "variable");

    assertThat(Workspace.names(work.folder())).containsExactly("in");
  }

  @Test
  void buildsSoundShardsAndLeavesNothingElse() throws IOException {
    work.addRandom("a.jsonl", 0, 500);
    work.addRandom("b.jsonl", 400, 200);
    Path scratch = work.folder().resolve("scratch space");

    String summary =
        work.build(
                "--shards",
                3,
                "--split-size",
                "20k",
                "-D",
                "mapreduce.cluster.local.dir=" + scratch)
            .result();

    assertThat(summary)
        .contains("600 documents in 3 shards", "700 records = 600 indexed + 100 superseded");
    assertThat(Workspace.names(work.index()))
        .containsExactly(
            "_SUCCESS",
            "_manifest.json",
            "_report.json",
            "shard-00000",
            "shard-00001",
            "shard-00002");
    assertThat(Workspace.names(work.folder())).containsExactly("in", "index", "scratch space");
    assertThat(scratch).isEmptyDirectory();
    assertThat(Outcome.inProcess("check", work.index()).result()).contains("sound");
    assertThat(work.manifest().shards()).allMatch(shard -> shard.files().size() == 2);
    assertThat(work.counts())
        .containsEntry(
            "inputBytes",
            Files.size(work.input().resolve("a.jsonl"))
                + Files.size(work.input().resolve("b.jsonl")))
        .containsEntry("indexBytes", work.manifest().bytes());
  }

  @Test
  void splitsAndBudgetsNeverChangeTheDocuments() throws IOException {
    work.addRandom("a.jsonl", 0, 300);
    work.addRandom("b.jsonl", 200, 300);
    work.add("c.jsonl", "{'id':'late','n':'a word','extra':[true]}", "{'id':'d7','n':0.5}");
    work.build("--shards", 2).result();
    List<String> expected = work.documents();
    Optional<Schema> schema = work.manifest().schema();

    work.build(
            "--overwrite",
            "--shards",
            2,
            "--split-size",
            "9k",
            "--segments",
            3,
            "-Dshardwright.map.buffer=1",
            "-Dshardwright.reduce.buffer=100k",
            "-Dmapreduce.map.output.compress=true")
        .result();

    assertThat(work.documents()).isEqualTo(expected).hasSize(501).contains("{'id':'d7','n':0.5}");
    assertThat(work.manifest().schema()).isEqualTo(schema);
    assertThat(schema.orElseThrow().field("n")).contains(Field.text("n", "standard"));
    assertThat(work.manifest().shards())
        .allMatch(shard -> shard.files().size() > 2 && shard.files().size() <= 4);
  }

  @Test
  void theUserChoosesBetweenRecordsWithOneId() throws IOException {
    work.add("b.jsonl", "{'id':'x','version':9}", "{'id':'y','version':1}");
    work.add("a.jsonl", "{'id':'y','version':2}", "", "{'id':'x','version':10}");
    List<Object> reversed =
        List.of("-i", work.input().resolve("b.jsonl"), work.input().resolve("a.jsonl"));

    Outcome.inProcess("build", reversed, "-o", work.index(), "--split-size", 30).result();
    assertThat(work.documents())
        .containsExactly("{'id':'x','version':9}", "{'id':'y','version':1}");

    work.build("--overwrite", "--duplicates", "highest:version").result();
    assertThat(work.documents())
        .containsExactly("{'id':'x','version':10}", "{'id':'y','version':2}");

    work.build("--overwrite", "--duplicates", "fail")
        .refused(1, "the id 'x'", "a.jsonl, line 3", "b.jsonl, line 1");
    work.build("--overwrite", "--duplicates", "highest:verison")
        .refused(1, "Did you mean 'version'?");
  }

  @Test
  void replacesAnIndexOnlyWhenToldAndOnlyByACompleteOne() throws IOException {
    work.add("a.jsonl", "{'id':'old'}");
    work.build("--shards", 2).result();
    Map<String, ByteBuffer> old = Workspace.content(work.index());

    work.build().refused(2, "already exists", "--overwrite");
    work.add("a.jsonl", "{'id':'new'}", "{'id':");
    work.build("--overwrite").refused(1, "a.jsonl, line 2");
    assertThat(Workspace.content(work.index())).isEqualTo(old);

    work.add("a.jsonl", "{'id':'new'}");
    work.build("--overwrite").result();
    assertThat(work.documents()).containsExactly("{'id':'new'}");
    assertThat(work.index().resolve("shard-00001")).doesNotExist();
    assertThat(Workspace.names(work.folder())).containsExactly("in", "index");
  }

  @Test
  void neverReplacesItsInputOrAFolderThatIsNoIndex() throws IOException {
    Path file = work.add("a.jsonl", "{'id':'a'}");
    Outcome.inProcess("build", "-i", file, "-o", work.folder(), "--overwrite")
        .refused(2, "not an index");
    Outcome.inProcess("build", "-i", file, "-o", file, "--overwrite").refused(2, "not a folder");

    work.build().result();
    Path inside = Files.copy(file, work.index().resolve("precious.jsonl"));
    Files.createSymbolicLink(work.input().resolve("link.jsonl"), inside);
    work.build("--overwrite").refused(2, "link.jsonl is inside the output");

    assertThat(inside).exists();
  }

  @Test
  void writesThroughALinkAndToAnOddName() throws IOException {
    Path file = work.add("a.jsonl", "{'id':'a'}");
    Path real = Files.createDirectory(work.folder().resolve("10:30, 50% [new]"));
    Files.createSymbolicLink(work.index(), real);

    Outcome.inProcess("build", "-i", file, "-o", work.index(), "--overwrite").result();

    assertThat(work.index()).isSymbolicLink();
    assertThat(real.resolve("_SUCCESS")).exists();
  }

  @Test
  void anInputWithoutRecordsIsAnError() throws IOException {
    work.build().refused(1, "does not exist");
    work.add("_SUCCESS");
    work.build().refused(1, "no records", "hidden");
    work.add("blank.jsonl", "", "");
    work.build().refused(1, "no records");

    assertThat(Workspace.names(work.folder())).containsExactly("in");
  }

  @Test
  void aFailureOutsideOurOwnCodeIsExplained() throws IOException {
    work.add("a.jsonl", "{'id':'a'}");

    work.build("-Dmapreduce.task.io.sort.mb=9999")
        .refused(1, "The job failed", "mapreduce.task.io.sort.mb");
    work.build("-Dmapreduce.cluster.local.dir=" + work.input().resolve("a.jsonl"))
        .refused(1, "Cannot keep temporary files", "mapreduce.cluster.local.dir");

    assertThat(Workspace.names(work.folder())).containsExactly("in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --shards 0                     | --shards takes a number from 1
          --segments -1                  | --segments takes
          --max-rejects 101%             | --max-rejects takes
          --duplicates first             | last, fail or highest:FIELD
          --analyzer englsh              | english
          --schema nowhere.json          | does not exist
          --transform no.Such            | -libjars
          --transform java.lang.String   | does not implement
          --time-zone Mars               | --time-zone takes
          --date-format {                | not a date pattern
          --store somewhere              | --name
          -Dshardwright.map.buffer=lots  | takes a size
          """)
  void wrongOptionsAreRefusedBeforeAnyWork(String options, String message) throws IOException {
    work.build(List.of(options.split(" "))).refused(2, message);

    assertThat(work.folder()).isEmptyDirectory();
  }

  @Test
  void printsOneJsonObjectForScripts() throws IOException {
    work.add("a.jsonl", "{'id':'a'}", "{'id':'a'}", "{'id':'b'}");
    String printed =
        work.build("--json", "--store", work.folder().resolve("store"), "--name", "books").result();
    assertThat(printed).hasLineCount(1);
    JsonValue result = Json.parse("result", printed.getBytes(UTF_8));
    assertThat(result.get("output").asString()).isEqualTo(work.index().toString());
    assertThat(result.get("documents").asLong()).isEqualTo(2);
    assertThat(result.get("counts").get("superseded").asLong()).isEqualTo(1);
    assertThat(result.get("deploy").get("version").asLong()).isEqualTo(1);
  }

  @Test
  void ofTwoBuildsToOneOutputEachDeploysItsOwnIndexOrFails() throws Exception {
    Path store = work.folder().resolve("store");
    for (int round = 0; round < 3; round++) {
      Map<String, CompletableFuture<Outcome>> builds = new TreeMap<>();
      for (String name : List.of("first" + round, "second" + round)) {
        Path input = work.add(name + ".jsonl", "{'id':'" + name + "'}");
        List<Object> command =
            List.of(
                "build",
                "-i",
                input,
                "-o",
                work.index(),
                "--overwrite",
                "--store",
                store,
                "--name",
                name);
        builds.put(
            name,
            CompletableFuture.supplyAsync(
                () -> Outcome.inProcess(command), task -> new Thread(task).start()));
      }
      assertThat(builds.values().stream().map(build -> build.join().code())).contains(0);
      builds.forEach(
          (name, build) ->
              assertThat(Outcome.inProcess("dump", store.resolve(name)).out())
                  .as(build.join().err())
                  .isEqualTo(build.join().code() == 0 ? "{\"id\":\"" + name + "\"}\n" : ""));
      assertThat(Outcome.inProcess("check", work.index()).result()).contains("sound");
    }
  }

  @Test
  void deploysWhatItBuilt() throws IOException {
    work.add("a.jsonl", "{'id':'a'}");
    Path store = work.folder().resolve("store");

    work.build("--store", work.index().resolve("store"), "--name", "books")
        .refused(2, "store", "inside the output");
    assertThat(work.build("--store", store, "--name", "books").result())
        .contains("Deployed version 1");
    work.build("-o", store.resolve("books"), "--overwrite").refused(2, "an index in a store");

    assertThat(Outcome.inProcess("dump", store.resolve("books")).result())
        .isEqualTo("{\"id\":\"a\"}\n");
  }
}
