package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DuplicateRuleTest {
  private static InMemoryBuild build(DuplicateRule rule, int documentsPerMapper, Object... versions)
      throws IOException {
    List<Document> input = new ArrayList<>();
    for (Object version : versions) {
      Document.Builder document = Document.builder().add("id", "same").add("place", input.size());
      input.add((version == null ? document : document.add("version", version)).build());
    }
    InMemoryBuild build = new InMemoryBuild();
    build.documentsPerMapper = documentsPerMapper;
    return build.run(new BuildPlan(Schema.of("id"), Optional.of("standard"), 1, rule), input);
  }

  static Stream<List<Object>> lowerAndHigher() {
    return Stream.of(
        Arrays.asList(null, Long.MIN_VALUE),
        List.of(9L, 10L),
        List.of(-2.5, -2L),
        List.of(Long.MAX_VALUE - 1, Long.MAX_VALUE),
        List.of(Long.MAX_VALUE, new BigDecimal("9223372036854775808")),
        List.of("9", "10"),
        List.of("", "-1"),
        List.of("apple", "pear"),
        List.of(false, true),
        List.of(Instant.ofEpochSecond(-1, 1), Instant.ofEpochSecond(-1, 2)),
        List.of("2026-01-01T00:00:00Z", "2026-01-01T00:00:00.5Z"),
        List.of("2026-01-01T09:00:00+09:00", "2026-01-01 01:00:00"),
        List.of("2025-12-31T23:59:59Z", "2026-01-01"));
  }

  @ParameterizedTest
  @MethodSource("lowerAndHigher")
  void theHighestWinsAndAmongEqualsTheLast(List<Object> pair) throws IOException {
    for (int documentsPerMapper : new int[] {1, 10}) {
      InMemoryBuild build =
          build(
              DuplicateRule.highest("version"),
              documentsPerMapper,
              pair.get(0),
              pair.get(1),
              pair.get(1),
              pair.get(0));
      assertThat(build.documents())
          .singleElement()
          .extracting(document -> document.values("place"))
          .isEqualTo(List.of(2L));
      assertThat(build.superseded).isEqualTo(3);
    }
  }

  @Test
  void aWholeNumberEqualsItsDouble() throws IOException {
    assertThat(
            build(DuplicateRule.highest("version"), 1, 2.0, 2L).documents().get(0).values("place"))
        .containsExactly(1L);
    assertThat(
            build(DuplicateRule.highest("version"), 1, 2L, 2.0).documents().get(0).values("place"))
        .containsExactly(1L);
  }

  @Test
  void failingNamesBothRecords() {
    assertThatThrownBy(() -> build(DuplicateRule.fail(), 1, 1L, 2L))
        .isInstanceOfSatisfying(
            DuplicateIdException.class,
            e -> {
              assertThat(e.id()).isEqualTo("same");
              assertThat(List.of(e.first(), e.second()))
                  .containsExactly(new Origin(0, 0), new Origin(1, 0));
            });
  }
}
