package io.shardwright.internal.export.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.index.WriterSettings;
import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.build.RunBuilder;
import io.shardwright.internal.build.ShardWriter;
import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.merge.MergePolicy;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LuceneShardWriterTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void aReducersRunsGiveLucenesOwnIndexOfTheWinners(long seed) throws IOException {
    RandomContent content = new RandomContent(seed);
    int count = seed % 4 == 0 ? 9 : 900;
    List<Document> records = new ArrayList<>();
    Map<String, Document> winners = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      String id = "d" + content.random().nextInt(2 * count);
      records.add(content.document(id));
      winners.remove(id);
      winners.put(id, records.get(i));
    }
    List<FileInfo> files = build(content.schema(), records, folder.resolve("a"), 1);

    try (var own = ReferenceIndex.writer(content.schema())) {
      for (Document winner : winners.values()) {
        own.addDocument(ReferenceIndex.fields(content.schema(), winner));
      }
      assertSame(folder.resolve("a"), own, content.schema());
    }
    assertThat(build(content.schema(), records, folder.resolve("b"), 1)).isEqualTo(files);
    Directory written = FileDirectory.unmapped(folder.resolve("a"));
    assertThat(written.list()).isEqualTo(files.stream().map(FileInfo::name).toList());
    for (FileInfo file : files) {
      try (IndexInput input = written.open(file.name())) {
        file.verify(input);
      }
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {11, 12, 13, 14})
  void anExportKeepsSegmentsAndDeletions(long seed) throws IOException {
    RandomContent content = new RandomContent(seed);
    Schema schema = content.schema();
    WriterSettings unmerged = WriterSettings.defaults().withMergePolicy(MergePolicy.none());
    try (IndexWriter ours = IndexWriter.create(new MemoryDirectory(), schema, unmerged);
        var own = ReferenceIndex.writer(schema)) {
      for (int i = 1; i <= 600; i++) {
        Document document = content.document("d" + i);
        ours.add(document);
        own.addDocument(ReferenceIndex.fields(schema, document));
        if (i % 200 == 0) {
          ours.commit();
          own.commit();
        }
      }
      for (int i : content.random().ints(80, 1, 400).toArray()) {
        ours.delete("d" + i);
        own.deleteDocuments(new org.apache.lucene.index.Term("id", "d" + i));
      }
      ours.commit();
      try (IndexReader reader = IndexReader.open(ours)) {
        assertThat(reader.numDeletedDocs()).isPositive();
        new LuceneShardWriter(FileDirectory.unmapped(folder), schema, () -> {})
            .writeCopies(reader.segments());
      }
      assertSame(folder, own, schema);
    }
  }

  @Test
  void aShardMayBeEmptyOrHaveSeveralSegments() throws IOException {
    RandomContent content = new RandomContent(21);
    build(content.schema(), List.of(), folder.resolve("empty"), 1);
    assertThat(check(folder.resolve("empty"))).isZero();

    List<Document> records =
        IntStream.range(0, 600).mapToObj(i -> content.document("d" + i)).toList();
    List<FileInfo> files = build(content.schema(), records, folder.resolve("three"), 3);
    assertThat(files).filteredOn(file -> file.name().endsWith(".si")).hasSizeBetween(2, 3);
    assertThat(check(folder.resolve("three"))).isEqualTo(600);
  }

  @Test
  void storedDocumentsOfAnySizeComeBackAlsoAfterLuceneMergesThem() throws IOException {
    Schema schema = Schema.of("id", Field.text("body", "standard").withIndexed(false));
    Random random = new Random(5);
    List<String> bodies = new ArrayList<>();
    // Around a block, a chunk, and the two chunks from which Lucene slices a document.
    for (int size : List.of(1, 7, 11_700, 81_900, 163_800, 163_900, 700_000, 13, 500)) {
      for (int letters : List.of(1, 4, 90)) {
        bodies.add(new String(random.ints(size, '!', '!' + letters).toArray(), 0, size));
      }
    }
    List<Document> records =
        IntStream.range(0, bodies.size())
            .mapToObj(i -> Document.builder().add("id", "d" + i).add("body", bodies.get(i)).build())
            .toList();
    build(schema, records, folder, 1);

    try (FSDirectory directory = FSDirectory.open(folder)) {
      assertThat(bodies(directory)).isEqualTo(bodies);
      var merging = new IndexWriterConfig().setMergePolicy(new LogDocMergePolicy());
      try (var own = new org.apache.lucene.index.IndexWriter(directory, merging)) {
        bodies.add("added by Lucene");
        own.addDocument(List.of(new StoredField("body", "added by Lucene")));
        own.forceMerge(1);
      }
      assertThat(bodies(directory)).isEqualTo(bodies);
    }
  }

  private static List<String> bodies(FSDirectory directory) throws IOException {
    List<String> bodies = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThat(reader.leaves()).hasSize(1);
      for (int doc = 0; doc < reader.maxDoc(); doc++) {
        bodies.add(reader.storedFields().document(doc).get("body"));
      }
    }
    return bodies;
  }

  @Test
  void storedValuesTakeTheirFieldsTypeAndLostDigitsAreCounted() throws IOException {
    Schema schema =
        Schema.of(
            "id",
            Field.of("text", FieldType.TEXT).withMultiValued(true),
            Field.of("real", FieldType.DOUBLE).withMultiValued(true),
            Field.of("when", FieldType.DATE));
    Document document =
        Document.builder()
            .add("id", "a")
            .addAll("text", List.of(7L, 0.5, true, new BigDecimal("0.12345678901234567890")))
            .addAll("real", List.of(3L, Long.MAX_VALUE, new BigDecimal("0.12345678901234567890")))
            .add("when", Instant.ofEpochMilli(5).plusNanos(1))
            .build();
    LuceneShardWriter lucene =
        new LuceneShardWriter(FileDirectory.unmapped(folder), schema, () -> {});
    build(schema, List.of(document), 1, lucene);

    assertThat(lucene.roundedValues()).isEqualTo(3);
    try (FSDirectory directory = FSDirectory.open(folder);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      var stored = reader.storedFields().document(0);
      assertThat(stored.getValues("text"))
          .containsExactly("7", "0.5", "true", "0.12345678901234567890");
      assertThat(stored.getFields("real"))
          .extracting(IndexableField::numericValue)
          .containsExactly(3.0, 0x1p63, 0.12345678901234568);
      assertThat(stored.getField("when").numericValue()).isEqualTo(5L);
    }
  }

  @Test
  void aTermThatIsTooLongIsRefusedUnlessItsRecordWasSuperseded() throws IOException {
    Schema schema = Schema.of("id", Field.text("blob", "keyword | lowercase"));
    Document longest = Document.builder().add("id", "a").add("blob", "x".repeat(32_766)).build();
    Document tooLong = Document.builder().add("id", "b").add("blob", "x".repeat(32_767)).build();
    assertThatThrownBy(() -> build(schema, List.of(longest, tooLong), folder.resolve("a"), 1))
        .isInstanceOf(FormatLimitException.class)
        .hasMessageContainingAll("document 'b'", "'blob'", "32767 bytes", "\"indexed\": false");

    Document mended = Document.builder().add("id", "b").build();
    build(schema, List.of(longest, tooLong, mended), folder.resolve("b"), 1);
    assertThat(check(folder.resolve("b"))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_root_", "_nest_path_", "${user.home}", "two\nlines", "_version_"})
  void namesThatSolrCannotTakeAreRefused(String name) {
    assertThatThrownBy(() -> LuceneLimits.check(Schema.of("id", Field.of(name, FieldType.TEXT))))
        .isInstanceOf(FormatLimitException.class)
        .hasMessageContainingAll(name.replace('\n', '?'), "Solr", "rename it");
  }

  @Test
  void theCheckerFindsDamageWithoutAManifest() throws IOException {
    RandomContent content = new RandomContent(31);
    build(content.schema(), List.of(content.document("a")), folder, 1);
    byte[] stored = Files.readAllBytes(folder.resolve("_0.fdt"));
    stored[stored.length - 20] ^= 1;
    Files.write(folder.resolve("_0.fdt"), stored);
    assertThatThrownBy(() -> check(folder))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContainingAll("CheckIndex", "_0.fdt");
  }

  private static long check(Path index) throws IOException {
    return LuceneShardChecker.check(
        FileDirectory.unmapped(index), "shard", "id", (id, count) -> {});
  }

  private static void assertSame(Path index, org.apache.lucene.index.IndexWriter own, Schema schema)
      throws IOException {
    List<String> names = new ArrayList<>(List.of("_version_"));
    schema.fields().forEach(field -> names.add(field.name()));
    try (FSDirectory directory = FSDirectory.open(index, NoLockFactory.INSTANCE);
        CheckIndex checker = new CheckIndex(directory);
        DirectoryReader actual = DirectoryReader.open(directory);
        DirectoryReader expected = DirectoryReader.open(own)) {
      checker.setFailFast(true);
      checker.setThreadCount(1);
      checker.setDoSlowChecks(true);
      assertThat(checker.checkIndex().clean).isTrue();
      assertThat(actual.leaves()).hasSameSizeAs(expected.leaves());
      for (LeafReaderContext leaf : expected.leaves()) {
        LeafReader ours = actual.leaves().get(leaf.ord).reader();
        for (FieldInfo field : leaf.reader().getFieldInfos()) {
          assertThat(SegmentDump.settings(ours.getFieldInfos().fieldInfo(field.name)))
              .as(field.name)
              .isEqualTo(SegmentDump.settings(field));
        }
        org.junit.jupiter.api.Assertions.assertIterableEquals(
            SegmentDump.of(leaf.reader(), names), SegmentDump.of(ours, names));
      }
    }
  }

  private static List<FileInfo> build(
      Schema schema, List<Document> records, Path index, int segments) throws IOException {
    return build(
        schema,
        records,
        segments,
        new LuceneShardWriter(FileDirectory.unmapped(index), schema, () -> {}));
  }

  /** Builds as a job does, with a run for every 250 records. */
  private static List<FileInfo> build(
      Schema schema, List<Document> records, int segments, LuceneShardWriter lucene)
      throws IOException {
    BuildPlan plan = new BuildPlan(schema, Optional.empty(), 1, new DuplicateRule.Last());
    try (ShardWriter shard =
            new ShardWriter(
                new MemoryDirectory(),
                new MemoryDirectory(),
                schema,
                plan.duplicates(),
                segments,
                1 << 30,
                () -> {});
        RunBuilder runs =
            new RunBuilder(
                plan,
                1 << 30,
                (number, bytes, length) ->
                    shard.addRun(new ArrayInput("a run", Arrays.copyOf(bytes, length))))) {
      DocumentBuffer buffer = new DocumentBuffer();
      for (int i = 0; i < records.size(); i++) {
        buffer.load(records.get(i));
        runs.add(0, buffer, 0, i);
        if (i % 250 == 249) {
          runs.flush();
        }
      }
      runs.flush();
      return shard.finish(lucene::write).files();
    }
  }
}
