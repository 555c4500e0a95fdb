package io.shardwright.mapreduce.internal.task;

import static io.shardwright.mapreduce.internal.task.TaskDrivers.document;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.atLeast;
import static org.mockito.Mockito.verify;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.build.Origin;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.mapreduce.TaskType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardReducerTest {
  @TempDir Path folder;

  @Test
  void writesOneSegmentInWhichTheLastRecordOfAnIdWins() throws IOException {
    TaskDrivers tasks =
        new TaskDrivers(folder, 1, DuplicateRule.last(), "0").with("shardwright.map.buffer", "1");
    var runs =
        tasks
            .mapper(
                List.of(
                    document("a", "v", "old"),
                    document("b", "v", "only"),
                    document("a", "v", "new")))
            .run();
    var driver = tasks.reducer(0, runs);

    assertThat(driver.run()).isEmpty();

    try (IndexReader reader = open(tasks, 0)) {
      assertThat(reader.segments()).hasSize(1);
      assertThat(reader.document("a")).contains(document("a", "v", "new"));
    }
    assertThat(driver.getCounters().findCounter(BuildCounter.DOCUMENTS).getValue()).isEqualTo(2);
    assertThat(driver.getCounters().findCounter(BuildCounter.SUPERSEDED).getValue()).isEqualTo(1);
    assertThat(Workspace.names(folder.resolve("local"))).isEmpty();
  }

  @Test
  void reportsProgressWhileItMerges() throws IOException {
    TaskDrivers tasks = new TaskDrivers(folder, 1, DuplicateRule.last(), "0");
    var oneRun = tasks.mapper(List.of(document("a", "v", "x"), document("a", "v", "y"))).run();
    var driver = tasks.reducer(0, oneRun);

    driver.run();

    verify(driver.getContext(), atLeast(2)).progress();
  }

  @Test
  void writesAnEmptyShardWithTheSchemaOfTheOthers() throws IOException {
    TaskDrivers tasks = new TaskDrivers(folder, 3, DuplicateRule.last(), "0");

    tasks.reducer(2, tasks.mapper(List.of(document("contact", "price", 1.5))).run()).run();

    try (IndexReader reader = open(tasks, 2)) {
      assertThat(reader.segments()).isEmpty();
      assertThat(reader.schema().field("price")).contains(Field.of("price", FieldType.DOUBLE));
    }
  }

  @Test
  void joinsChunksAndRefusesAGap() throws IOException {
    byte[] noise = new byte[2 << 20];
    new Random(5).nextBytes(noise);
    TaskDrivers tasks = new TaskDrivers(folder, 1, DuplicateRule.last(), "0");
    var chunks = new ArrayList<>(tasks.mapper(List.of(document("a", "blob", noise))).run());

    tasks.reducer(0, chunks).run();
    try (IndexReader reader = open(tasks, 0)) {
      assertThat(reader.document("a")).contains(document("a", "blob", noise));
    }

    chunks.remove(1);
    assertThatThrownBy(tasks.reducer(0, chunks)::run).hasMessageContaining("out of order");
  }

  @Test
  void namesBothRecordsOfADuplicateIfToldToFail() throws IOException {
    TaskDrivers tasks = new TaskDrivers(folder, 1, DuplicateRule.fail(), "0");
    var runs =
        tasks
            .mapper(List.of(document("a", "v", 1), document("b", "v", 2), document("a", "v", 3)))
            .run();

    assertThatThrownBy(tasks.reducer(0, runs)::run).hasMessageContaining("id 'a'");

    assertThat(tasks.notes().get(0).origins()).containsExactly(new Origin(0, 0), new Origin(0, 2));
  }

  private static IndexReader open(TaskDrivers tasks, int shard) throws IOException {
    return IndexReader.open(
        FileDirectory.unmapped(
            tasks.workFolder(TaskType.REDUCE, shard).resolve(ShardInfo.folderName(shard))));
  }
}
