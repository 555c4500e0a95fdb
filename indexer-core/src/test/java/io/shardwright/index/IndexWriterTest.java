package io.shardwright.index;

import static io.shardwright.index.Indexes.NO_MERGES;
import static io.shardwright.index.Indexes.SCHEMA;
import static io.shardwright.index.Indexes.add;
import static io.shardwright.index.Indexes.document;
import static io.shardwright.index.Indexes.ids;
import static io.shardwright.index.Indexes.layout;
import static io.shardwright.index.Indexes.strayFiles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import io.shardwright.search.Query;
import io.shardwright.search.Term;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FaultyDisk;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexLockedException;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexWriterTest {
  private final FaultyDisk.Mount directory = new FaultyDisk(1).mount(0);

  private void create(String... ids) throws IOException {
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA)) {
      add(writer, ids);
      writer.commit();
    }
  }

  private IndexWriter open(Schema schema, OpenMode mode) throws IOException {
    return IndexWriter.open(directory, schema, mode, NO_MERGES);
  }

  @Test
  void aDeleteAppliesOnlyToEarlierDocuments() throws IOException {
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA)) {
      add(writer, "a", "b", "c");
      writer.delete("b");
      writer.update(document("a", 1));
      add(writer, "b", "c");
      writer.commit();
    }
    assertThat(ids(directory)).containsExactly("c", "a", "b", "c");
  }

  @Test
  void deletionsLeaveTheSegmentAndEarlierDeletionsAsTheyAre() throws IOException {
    create("a", "b", "c");
    try (IndexWriter writer =
        IndexWriter.append(directory, NO_MERGES.withCommitPolicy(CommitPolicy.keepAll()))) {
      writer.delete("a");
      writer.commit();
      writer.delete("c");
      assertThat(writer.commit().fileNames())
          .containsExactly("segment-000000.sws", "segment-000000-000003.swd", "commit-000003.json");
    }
    List<List<Object>> versions = new ArrayList<>();
    for (IndexCommit commit : IndexCommit.list(directory)) {
      IndexChecker.check(commit);
      try (IndexReader reader = IndexReader.open(commit)) {
        versions.add(ids(reader));
      }
    }
    assertThat(versions).containsExactly(List.of("a", "b", "c"), List.of("b", "c"), List.of("b"));
  }

  @Test
  void modesRefuseTheWrongDirectory(@TempDir Path root) throws IOException {
    assertThatThrownBy(() -> IndexWriter.append(FileDirectory.mapped(root.resolve("typo"))))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageContaining("no index");
    assertThat(root).isEmptyDirectory();
    create("a");
    assertThatThrownBy(() -> IndexWriter.create(directory, SCHEMA))
        .isInstanceOf(FileAlreadyExistsException.class);
    try (IndexWriter writer = IndexWriter.append(directory)) {
      assertThat(writer.schema()).isEqualTo(SCHEMA);
      assertThatThrownBy(() -> IndexWriter.append(directory))
          .isInstanceOf(IndexLockedException.class);
    }
  }

  @Test
  void replacingShowsTheOldIndexUntilTheCommit() throws IOException {
    create("old");
    try (IndexWriter writer = open(Schema.of("id"), OpenMode.REPLACE)) {
      writer.add(Document.builder().add("id", "dropped").build());
      writer.flush();
      writer.rollback();
      writer.add(Document.builder().add("id", "new").build());
      assertThat(ids(directory)).containsExactly("old");
      writer.commit();
      writer.rollback();
      assertThat(writer.commit().schema()).isEqualTo(Schema.of("id"));
    }
    assertThat(ids(directory)).containsExactly("new");
    assertThat(directory.list()).hasSize(2);
  }

  @Test
  void theSchemaMayGainFields() throws IOException {
    create("a");
    Field title = Field.text("title", "standard");
    Field groups = Field.of("group", FieldType.KEYWORD).withMultiValued(true);
    try (IndexWriter writer = open(Schema.of("id", title, groups), OpenMode.APPEND)) {
      writer.add(document("b", 1).toBuilder().add("title", "new").add("group", "more").build());
      writer.forceMerge(1);
      assertThat(writer.commit().schema().fields()).hasSize(5).contains(title, groups);
    }
    assertThat(ids(directory)).containsExactly("a", "b");
  }

  @Test
  void theSchemaMayNotChangeAField() throws IOException {
    create("a");
    Field body = SCHEMA.field("body").orElseThrow();
    for (Field changed :
        List.of(
            Field.of("version", FieldType.DOUBLE),
            Field.text("body", "standard").withTermVectors(true),
            body.withTermVectors(false),
            body.withStored(false))) {
      assertThatThrownBy(() -> open(Schema.of("id", changed), OpenMode.CREATE_OR_APPEND))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("cannot become " + changed);
    }
    assertThatThrownBy(() -> open(Schema.of("key"), OpenMode.APPEND))
        .hasMessageContaining("id field is 'id'");
    assertThatThrownBy(() -> open(Schema.of("id", Field.text("x", "englsh")), OpenMode.APPEND))
        .hasMessageContaining("englsh");
  }

  @Test
  void badInputChangesNothing() throws IOException {
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA)) {
      add(writer, "a");
      assertThatThrownBy(
              () -> writer.update(Document.builder().add("id", "a").add("version", "x").build()))
          .isInstanceOf(InvalidDocumentException.class)
          .hasMessageStartingWith("Document 'a' was refused: field 'version'");
      assertThatThrownBy(() -> writer.update(Document.builder().add("version", 1).build()))
          .hasMessageStartingWith("A document was refused");
      assertThatThrownBy(() -> writer.delete(new Term("grop", "g0")))
          .hasMessageContaining("Did you mean 'group'?");
      assertThatThrownBy(() -> writer.delete(new Term("version", "1")))
          .hasMessageContaining("long field 'version' has no text terms");
      Query broken =
          (context, boost) -> {
            throw new IllegalArgumentException("a bad query");
          };
      assertThatThrownBy(() -> writer.delete(broken)).hasMessage("a bad query");
      assertThatThrownBy(() -> writer.commit(Map.of("k".repeat(100_000), "v")))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> writer.addIndexes(new MemoryDirectory()))
          .isInstanceOf(NoSuchFileException.class);
      writer.commit();
    }
    assertThat(ids(directory)).containsExactly("a");
  }

  @Test
  void userDataStaysUntilItIsReplaced() throws IOException {
    Map<String, String> data = Map.of("offset", "42", "checksum", "\"größe\"\n🙂");
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA)) {
      IndexCommit first = writer.commit(data);
      assertThat(writer.commit()).isEqualTo(first);
    }
    try (IndexWriter writer = IndexWriter.append(directory)) {
      add(writer, "a");
      writer.commit();
      assertThat(IndexCommit.latest(directory).orElseThrow().userData()).isEqualTo(data);
      assertThat(writer.commit(Map.of()).generation()).isEqualTo(3);
    }
  }

  @Test
  void closingNeverCommitsAndSaysSo() throws IOException {
    create("a");
    IndexWriter writer = IndexWriter.append(directory);
    assertThat(writer.hasUncommittedChanges()).isFalse();
    add(writer, "b");
    writer.flush();
    assertThat(writer.hasUncommittedChanges()).isTrue();
    assertThatThrownBy(writer::close).hasMessageContaining("uncommitted changes");
    writer.close();
    assertThatThrownBy(() -> add(writer, "c")).hasMessage("The writer is closed");
    assertThat(ids(directory)).containsExactly("a");
    assertThat(strayFiles(directory)).isEmpty();
    IndexWriter.append(directory).close();
  }

  @Test
  void aFailedFlushStopsTheWriterUntilItRollsBack() throws IOException {
    create("a");
    try (IndexWriter writer = IndexWriter.append(directory)) {
      writer.update(document("a", 1));
      directory.failOn(call -> call.startsWith("write"));
      assertThatThrownBy(writer::flush).hasMessageContaining("write segment-000001.sws");
      directory.failOn(call -> false);
      assertThatThrownBy(writer::commit).hasMessageContaining("roll back");
      writer.rollback();
      assertThat(strayFiles(directory)).isEmpty();
      add(writer, "b");
      writer.commit();
    }
    assertThat(ids(directory)).containsExactly("a", "b");
  }

  @Test
  void aCommitThatTakesEffectAndThrowsKeepsItsFiles() throws IOException {
    create("a");
    try (IndexWriter writer = IndexWriter.append(directory)) {
      add(writer, "b");
      directory.failOn(call -> call.startsWith("renamed"));
      assertThatThrownBy(writer::commit).isInstanceOf(IOException.class);
    }
    assertThat(ids(directory)).containsExactly("a", "b");
  }

  @Test
  void flushesByCountAndByMemory() throws IOException {
    try (IndexWriter writer =
        IndexWriter.create(directory, SCHEMA, NO_MERGES.withBufferDocuments(2))) {
      add(writer, "a", "b", "c", "d", "e");
      writer.commit();
    }
    assertThat(layout(directory)).containsExactly(2, 2, 1);
    try (IndexWriter writer = IndexWriter.append(directory, NO_MERGES.withBufferBytes(10_000))) {
      writer.deleteAll();
      for (int i = 0; i < 200; i++) {
        add(writer, "d" + i);
      }
      writer.commit();
    }
    assertThat(layout(directory)).hasSizeBetween(4, 20);
  }

  @Test
  void forcedMergesKeepTheOrderAndDropDeletions() throws IOException {
    try (IndexWriter writer =
        IndexWriter.create(directory, SCHEMA, NO_MERGES.withBufferDocuments(2))) {
      add(writer, "a", "b", "c", "d", "e", "f", "g", "h");
      writer.delete("c");
      writer.forceMergeDeletions();
      writer.commit();
      assertThat(layout(directory)).containsExactly(2, 1, 2, 2);
      writer.forceMerge(2);
      writer.commit();
      assertThat(layout(directory)).containsExactly(3, 4);
      writer.forceMerge(1);
      writer.delete("h");
      writer.forceMerge(1);
      assertThat(writer.hasUncommittedChanges()).isTrue();
      writer.commit();
      assertThat(directory.list()).hasSize(2);
    }
    assertThat(layout(directory)).containsExactly(6);
    assertThat(ids(directory)).containsExactly("a", "b", "d", "e", "f", "g");
  }

  @Test
  void keepsTheCommitsThatThePolicyWants() throws IOException {
    CommitPolicy policy =
        (commit, newer) ->
            commit.userData().containsKey("pinned")
                || CommitPolicy.keepLast(2).keeps(commit, newer);
    try (IndexWriter writer =
        IndexWriter.create(directory, SCHEMA, NO_MERGES.withCommitPolicy(policy))) {
      for (int i = 1; i <= 6; i++) {
        writer.update(document("a", i));
        writer.commit(i == 2 ? Map.of("pinned", "") : Map.of());
      }
      List<IndexCommit> commits = IndexCommit.list(directory);
      assertThat(commits).extracting(IndexCommit::generation).containsExactly(2L, 5L, 6L);
      assertThat(directory.list()).hasSize(6);
      try (IndexReader pinned = IndexReader.open(commits.get(0))) {
        writer.deleteAll();
        writer.addIndexes(pinned);
      }
      writer.commit();
    }
    try (IndexReader reader = IndexReader.open(directory)) {
      assertThat(Indexes.documents(reader)).containsExactly(document("a", 2));
    }
  }

  @Test
  void addsOnlySoundIndexesThatFit() throws IOException {
    create("a");
    try (IndexWriter narrow = IndexWriter.create(new MemoryDirectory(), Schema.of("id"))) {
      assertThatThrownBy(() -> narrow.addIndexes(directory))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("group (keyword");
    }
    Directory damaged = IndexCheckerTest.withFlippedBit(directory, "segment-000000.sws", 10);
    try (IndexWriter writer = IndexWriter.append(directory)) {
      assertThatThrownBy(() -> writer.addIndexes(directory, damaged))
          .isInstanceOf(CorruptIndexException.class);
    }
    assertThat(ids(directory)).containsExactly("a");
    assertThat(strayFiles(directory)).isEmpty();
  }

  @Test
  void theSameCallsGiveTheSameFiles() throws IOException {
    List<List<FileInfo>> runs = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      try (IndexWriter writer =
          IndexWriter.create(
              new MemoryDirectory(), SCHEMA, WriterSettings.defaults().withBufferDocuments(7))) {
        for (int i = 0; i < 300; i++) {
          writer.update(document("d" + i * i % 211, i));
        }
        runs.add(writer.commit().content().files());
      }
    }
    assertThat(runs.get(0)).isNotEmpty().isEqualTo(runs.get(1));
  }
}
