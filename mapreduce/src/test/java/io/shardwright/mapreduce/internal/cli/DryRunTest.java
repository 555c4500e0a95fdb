package io.shardwright.mapreduce.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DryRunTest {
  private final Workspace work;

  DryRunTest(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void writesNothingAndPrintsASchemaThatGivesTheSameIndex() throws IOException {
    work.add("a.jsonl", "{'title':'Running Dogs','year':1999}", "{'tags':['a','b'],'year':2.5}");
    work.add("b.csv", "title,code", "Cats,007");

    Outcome preview = work.build("--dry-run", "--analyzer", "english");

    assertThat(preview.err())
        .contains("csv", "jsonl", "a.jsonl, line 1", "tokens: 'run' 'dog'", "Ids were generated");
    assertThat(Workspace.names(work.folder())).containsExactly("in");
    work.build("--analyzer", "english").result();
    Optional<Schema> inferred = work.manifest().schema();
    List<String> documents = work.documents();
    work.build("--overwrite", work.schema(preview.result())).result();
    assertThat(work.manifest().schema()).isEqualTo(inferred);
    assertThat(work.documents()).isEqualTo(documents);
  }

  @Test
  void showsThePlanAndWhatWouldBeReplacedAndDeployed() throws IOException {
    work.addRandom("a.jsonl", 0, 300);
    List<Object> options =
        List.of("--overwrite", "--store", work.folder().resolve("store"), "--name", "books");
    work.build(options).result();
    Files.writeString(work.index().resolve("NOTES"), "mine");
    Map<String, ByteBuffer> before = Workspace.content(work.folder());

    Outcome preview =
        work.build(options, "--dry-run", "--json", "--shards", 2, "--split-size", "20k");
    assertThat(preview.err())
        .containsSubsequence(
            "Plan: 2 splits in 2 map tasks, and 2 reduce tasks",
            "Would replace",
            "shard-00000",
            "Would keep",
            "NOTES",
            "books");
    JsonValue result = Json.parse("result", preview.result().getBytes(UTF_8));
    assertThat(result.get("plan").get("splits").asInt()).isEqualTo(2);
    assertThat(result.get("replaces").asList(JsonValue::asString)).contains("shard-00000");
    assertThat(result.get("deploy").get("name").asString()).isEqualTo("books");
    assertThat(Workspace.content(work.folder())).isEqualTo(before);

    work.build("--overwrite", "--dry-run", "--store", work.folder().resolve("store"))
        .refused(2, "--name");
  }

  @Test
  void failsWhereTheBuildWouldAndStillShowsTheSchema() throws IOException {
    work.add("a.jsonl", "{'id':'a','title':'\\u001b[2Jfine'}", "{'id':");

    Outcome preview = Outcome.inProcess("build", "-i", work.input(), "--dry-run");

    preview.refused(1, "\\u001b[2Jfine", "a.jsonl, line 2", "A build would fail");
    assertThat(preview.out()).contains("\"title\"");
  }

  @Test
  void aMistakeInTheSchemaIsReportedWithItsLine() throws IOException {
    work.build("--dry-run", work.schema("{'fields': {\n'title': 'txet'}}"))
        .refused(2, "schema.json", "line 2", "Did you mean 'text'?");
  }
}
