package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndeclaredFieldsTest {
  private static final BuildPlan PLAN =
      new BuildPlan(Schema.of("id"), Optional.of("standard"), 1, DuplicateRule.last());

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10})
  void aFieldGetsTheNarrowestTypeThatTakesAllItsValues(int documentsPerMapper) throws IOException {
    List<Document> input =
        List.of(
            Document.builder()
                .add("id", "a")
                .add("whole", 1)
                .add("number", 7)
                .add("mixed", 42)
                .add("truth", true)
                .build(),
            Document.builder()
                .add("id", "b")
                .add("whole", Long.MAX_VALUE)
                .add("number", 0.5)
                .add("mixed", false)
                .build(),
            Document.builder()
                .add("id", "c")
                .add("mixed", "Some words")
                .add("blob", new byte[] {1})
                .addAll("late", List.of(Instant.EPOCH))
                .build(),
            Document.builder()
                .add("id", "d")
                .add("mixed", 2.5)
                .add("number", new BigDecimal("1E+30"))
                .build());
    InMemoryBuild build = new InMemoryBuild();
    build.documentsPerMapper = documentsPerMapper;
    build.run(PLAN, input);

    assertThat(build.schema.fields())
        .containsExactly(
            Field.of("id", FieldType.KEYWORD),
            Field.of("blob", FieldType.BINARY),
            Field.of("late", FieldType.DATE).withMultiValued(true),
            Field.text("mixed", "standard"),
            Field.of("number", FieldType.DOUBLE),
            Field.of("truth", FieldType.BOOLEAN),
            Field.of("whole", FieldType.LONG));
    try (IndexReader reader = IndexReader.open(build.shards)) {
      SegmentModel.assertHolds(reader.segments().get(0), reader.schema(), input, new Random(1));
    }
  }

  @Test
  void aRefusedDocumentLeavesNoTrace() throws IOException {
    Schema schema = Schema.of("id", Field.of("count", FieldType.LONG));
    List<Integer> runs = new ArrayList<>();
    try (RunBuilder builder =
        new RunBuilder(
            new BuildPlan(schema, Optional.of("standard"), 1, DuplicateRule.fail()),
            1,
            (shard, bytes, length) -> runs.add(length))) {
      Map<String, Document.Builder> refusals =
          Map.of(
              "is of type long, but its value is text",
                  Document.builder().add("id", "a").add("count", "many"),
              "has several values",
                  Document.builder().add("id", "a").add("count", 1).add("count", 2),
              "no string in the id field", Document.builder().add("count", 1),
              "name is empty", Document.builder().add("id", "a").add("", 1),
              "reserved name", Document.builder().add("id", "a").add("\0tiebreak", 1));
      refusals.forEach(
          (message, document) -> {
            DocumentBuffer buffer = new DocumentBuffer();
            buffer.load(document.add("other", "words").build());
            assertThatThrownBy(() -> builder.add(0, buffer, 0, 0))
                .isInstanceOf(InvalidDocumentException.class)
                .hasMessageContaining(message);
            assertThat(buffer.toDocument()).isEqualTo(document.build());
          });
      builder.flush();
      assertThat(builder.inferredTypes().size()).isZero();
    }
    assertThat(runs).isEmpty();
  }
}
