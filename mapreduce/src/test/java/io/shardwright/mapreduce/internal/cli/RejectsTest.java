package io.shardwright.mapreduce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RejectsTest {
  private final Workspace work;

  RejectsTest(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.addRandom("a.jsonl", 0, 4);
    work.add("b.jsonl", "{'id':'d0'}", "{'id':'cut", "{'id':'feb','day':'2021-02-31'}");
    work.add(
        "c.jsonl", "{'id':'word','n':'many'}", "{'n':1}", "{'id':'" + "x".repeat(5_000) + "'}");
  }

  @Test
  void byDefaultTheBuildFailsAndPrintsTheFirstFew() throws IOException {
    work.build(schema())
        .refused(
            1,
            "--max-rejects",
            "b.jsonl, line 2: ",
            "b.jsonl, line 3: the date field 'day' has '2021-02-31', which is not a date that exists",
            "c.jsonl, line 1: the long field 'n' has 'many'",
            "c.jsonl, line 2: the id field 'id' is missing",
            "c.jsonl, line 3: the id has 5000 bytes",
            "--max-id-length");

    assertThat(Workspace.names(work.folder())).containsExactly("in", "schema.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "50%"})
  void withinTheLimitEachIsKeptWithItsContent(String limit) throws IOException {
    String summary =
        work.build(schema(), "--max-rejects", limit, "--shards", 2, "--split-size", "1k").result();

    assertThat(summary)
        .contains("10 records = 4 indexed + 1 superseded (duplicate ids) + 5 rejected", "_rejects");
    assertThat(Outcome.inProcess("dump", work.index().resolve("_rejects")).result().lines())
        .hasSize(5)
        .anyMatch(
            line ->
                line.contains("c.jsonl")
                    && line.contains("line 1")
                    && line.contains("\\\"n\\\":\\\"many\\\""));
    assertThat(Outcome.inProcess("check", work.index()).result()).contains("sound");
  }

  /** No task sees more than three of the five. */
  @ParameterizedTest
  @ValueSource(strings = {"4", "49.9%"})
  void theLimitHoldsForAllTasksTogether(String limit) throws IOException {
    work.build(schema(), "--max-rejects", limit, "--split-size", "1k")
        .refused(
            1,
            "5 of 10 records were rejected, more than --max-rejects " + limit,
            "b.jsonl, line 2");

    assertThat(work.index()).doesNotExist();
  }

  @Test
  void aBuildInWhichEverythingWasRejectedFails() {
    work.build("--id-field", "ID", "--max-rejects", "100%")
        .refused(1, "Every record was rejected", "a.jsonl, line 1", "(but it has 'id')");

    assertThat(work.index()).doesNotExist();
  }

  @Test
  void theLimitSeesEveryRecordOfABlockThatIsLost() throws IOException {
    ByteArrayOutputStream avro = new ByteArrayOutputStream();
    Schema schema = SchemaBuilder.record("R").fields().requiredString("id").endRecord();
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.create(schema, avro);
      for (int i = 0; i < 2_000; i++) {
        writer.append(new GenericRecordBuilder(schema).set("id", "r" + i).build());
        if (i == 1_499) {
          writer.sync();
        }
      }
    }
    Workspace cut = new Workspace(work.folder().resolve("cut"));
    Files.write(cut.add("a.avro"), Arrays.copyOf(avro.toByteArray(), avro.size() - 100));

    cut.build("--max-rejects", "24.9%")
        .refused(1, "500 of 2,000 records were rejected", "a.avro", "counted as 500 records");
    cut.build("--max-rejects", 499).refused(1, "At least 500 records were rejected");
    assertThat(cut.build("--max-rejects", 500).result())
        .contains(
            "2,000 records = 1,500 indexed + 0 superseded (duplicate ids) + 500 rejected",
            "include 500 records that could not be read one by one.");
    assertThat(cut.counts()).containsEntry("read", 2_000L).containsEntry("rejected", 500L);
  }

  private List<Object> schema() throws IOException {
    return work.schema("{'fields':{'body':'text','n':'long','day':'date'}}");
  }
}
