package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.segment.SegmentReader;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardWriterTest {
  private static BuildPlan plan(int shards) {
    return new BuildPlan(RandomDocuments.SCHEMA, Optional.empty(), shards, DuplicateRule.last());
  }

  @ParameterizedTest(name = "seed {0}: {1} documents, {2} ids, {3} shards, budgets {4} and {5}")
  @CsvSource({
    "1, 3000, 0, 1, 64000000, 64000000, 1",
    "2, 3000, 0, 3, 200000, 64000000, 1",
    "3, 4000, 2500, 1, 400000, 300000, 1",
    "4, 2000, 1500, 2, 6000, 1, 3",
    "5, 1000, 20, 16, 50000, 100000, 1",
    "6, 128, 0, 1, 64000000, 1, 1",
    "7, 256, 0, 1, 1, 64000000, 2"
  })
  void holdsWhatAPlainModelDoes(
      long seed,
      int count,
      int ids,
      int shards,
      long mapBudget,
      long reduceBudget,
      int maxSegments,
      @TempDir Path scratch)
      throws IOException {
    List<Document> input = new RandomDocuments(seed).next(count, ids);
    InMemoryBuild build = new InMemoryBuild();
    build.documentsPerMapper = 1700;
    build.mapBudget = mapBudget;
    build.reduceBudget = reduceBudget;
    build.maxSegments = maxSegments;
    build.scratch = FileDirectory.unmapped(scratch);
    build.run(plan(shards), input);

    Map<Object, Document> winners = new LinkedHashMap<>();
    for (Document document : input) {
      winners.remove(document.values("id"));
      winners.put(document.values("id"), document);
    }
    assertThat(build.superseded).isEqualTo(count - winners.size());
    for (int shard = 0; shard < shards; shard++) {
      int number = shard;
      List<Document> expected =
          winners.values().stream()
              .filter(document -> InMemoryBuild.shardOf(document, shards) == number)
              .toList();
      try (IndexReader reader = IndexReader.open(build.shards.get(shard))) {
        assertThat(reader.numDocs()).isEqualTo(expected.size());
        assertThat(reader.segments()).hasSize(expected.isEmpty() ? 0 : maxSegments);
        int first = 0;
        for (SegmentReader segment : reader.segments()) {
          SegmentModel.assertHolds(
              segment,
              reader.schema(),
              expected.subList(first, first + segment.maxDoc()),
              new Random(seed));
          first += segment.maxDoc();
        }
      }
    }
  }

  @Test
  void givesTheSameBytesTwice() throws IOException {
    List<Document> input = new RandomDocuments(8).next(1500, 1200);
    List<List<FileInfo>> files = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      InMemoryBuild build = new InMemoryBuild();
      build.mapBudget = 100_000;
      build.reduceBudget = 200_000;
      files.add(InMemoryBuild.describe(build.run(plan(2), input).shards.get(1)));
    }
    assertThat(files.get(0)).hasSize(2).isEqualTo(files.get(1));
  }

  @Test
  void aFilesChecksumCoversItsStoredValues() throws IOException {
    Set<Integer> checksums = new HashSet<>();
    for (byte value = 0; value < 10; value++) {
      Document document = Document.builder().add("id", "a").add("blob", new byte[] {value}).build();
      checksums.add(
          InMemoryBuild.describe(new InMemoryBuild().run(plan(1), List.of(document)).shards.get(0))
              .get(1)
              .checksum());
    }
    assertThat(checksums).hasSize(10);
  }

  @Test
  void countsTheTermsOfTextOnly() throws IOException {
    Document document =
        Document.builder().add("id", "a").add("body", "the two shards").add("tags", "x").build();
    assertThat(new InMemoryBuild().run(plan(1), List.of(document)).tokens).isEqualTo(2);
  }

  @Test
  void takesTermsOfAnyLength() throws IOException {
    String huge = "x".repeat(300_000);
    List<Document> input =
        Stream.of("a", "b", "")
            .map(end -> Document.builder().add("id", "d" + end).add("tags", huge + end).build())
            .toList();
    try (IndexReader reader = IndexReader.open(new InMemoryBuild().run(plan(1), input).shards)) {
      SegmentModel.assertHolds(reader.segments().get(0), reader.schema(), input, new Random(1));
    }
  }
}
