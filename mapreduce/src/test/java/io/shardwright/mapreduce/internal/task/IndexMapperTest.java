package io.shardwright.mapreduce.internal.task;

import static io.shardwright.mapreduce.internal.task.TaskDrivers.document;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexMapperTest {
  @TempDir Path folder;

  @Test
  void sendsARunToTheIdsShardAndItsTypesToAll() throws IOException {
    var driver = tasks(3, "0").mapper(List.of(document("contact", "body", "three short words")));

    List<Pair<ChunkKey, Chunk>> output = driver.run();

    assertThat(output)
        .extracting(pair -> pair.getFirst().kind() + " " + pair.getFirst().shard())
        .containsExactly(
            "RUN 1", "RECORD_COUNTS 0", "INFERRED_TYPES 0", "INFERRED_TYPES 1", "INFERRED_TYPES 2");
    assertThat(driver.getCounters().findCounter(BuildCounter.RECORDS).getValue()).isEqualTo(1);
    assertThat(driver.getCounters().findCounter(BuildCounter.TOKENS).getValue()).isEqualTo(3);
    assertThat(driver.getCounters().findCounter(BuildCounter.SHUFFLE_BYTES).getValue())
        .isEqualTo(output.get(0).getSecond().length());
  }

  @Test
  void cutsALargeRunIntoChunksOfBoundedSize() throws IOException {
    byte[] noise = new byte[3 << 20];
    new Random(4).nextBytes(noise);

    List<Pair<ChunkKey, Chunk>> output =
        tasks(1, "0").mapper(List.of(document("a", "blob", noise))).run();

    assertThat(output).hasSizeGreaterThan(5).allMatch(pair -> pair.getSecond().length() <= 1 << 20);
  }

  @Test
  void emitsRunsWheneverItsBudgetIsUsed() throws IOException {
    List<Document> documents =
        IntStream.range(0, 4).mapToObj(i -> document("d" + i, "body", "text")).toList();

    var output = tasks(1, "0").with("shardwright.map.buffer", "1").mapper(documents).run();

    assertThat(output.stream().map(Pair::getFirst).filter(key -> key.kind() == MessageKind.RUN))
        .hasSize(4)
        .isSorted();
  }

  @Test
  void writesRejectsOnlyInItsAttemptsFolder() throws IOException {
    TaskDrivers tasks = tasks(1, "1");
    var driver =
        tasks.mapper(List.of(document("a", "year", "1851"), document("b", "year", "soon")));

    driver.run();

    assertThat(driver.getCounters().findCounter(BuildCounter.REJECTS).getValue()).isEqualTo(1);
    assertThat(tasks.workFolder(TaskType.MAP, 0).resolve("_rejects/part-00000.avro"))
        .isNotEmptyFile();
    assertThat(folder.resolve("out/_rejects")).doesNotExist();
  }

  @Test
  void leavesTheFirstFewBadRecordsInANoteAndStops() throws IOException {
    TaskDrivers tasks = tasks(1, "0");
    var driver =
        tasks.mapper(IntStream.range(0, 9).mapToObj(i -> document("d", "year", "x" + i)).toList());

    assertThatThrownBy(driver::run).isInstanceOf(BuildFailure.class);

    assertThat(tasks.notes()).hasSize(1);
    assertThat(tasks.notes().get(0).rejects())
        .hasSize(RecordCounts.EXAMPLES)
        .startsWith("/in.jsonl, byte 0: the long field 'year' has 'x0', which is not a number");
  }

  private TaskDrivers tasks(int shards, String maxRejects) {
    return new TaskDrivers(folder, shards, DuplicateRule.last(), maxRejects);
  }
}
