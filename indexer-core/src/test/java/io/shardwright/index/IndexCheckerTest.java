package io.shardwright.index;

import static io.shardwright.index.Indexes.SCHEMA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.codec.column.ColumnWriter;
import io.shardwright.internal.codec.format.FieldSource;
import io.shardwright.internal.codec.format.FieldWriter;
import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.codec.termvectors.TermVectorsWriter;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class IndexCheckerTest {
  private final Directory directory = new MemoryDirectory();

  static Directory withFlippedBit(Directory source, String name, int offset) throws IOException {
    return copy(
        source,
        name,
        bytes -> {
          bytes[offset] ^= (byte) (1 << offset % 8);
          return bytes;
        });
  }

  private static Directory copy(Directory source, String changed, UnaryOperator<byte[]> change)
      throws IOException {
    Directory copy = new MemoryDirectory();
    for (String name : source.list()) {
      try (IndexInput input = source.open(name);
          OutputStream out = copy.create(name)) {
        byte[] bytes = new byte[(int) input.length()];
        input.read(0, bytes, 0, bytes.length);
        out.write(name.equals(changed) ? change.apply(bytes) : bytes);
      }
    }
    return copy;
  }

  private IndexCommit create() throws IOException {
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA, Indexes.NO_MERGES)) {
      Indexes.add(writer, "a", "b", "c");
      writer.delete("b");
      return writer.commit(Map.of("key", "value"));
    }
  }

  @Test
  void namesTheFileForAFlippedBitOrATruncationAnywhere() throws IOException {
    assertThat(create().fileNames()).hasSize(3);
    for (String name : directory.list()) {
      for (int at = 0; at < directory.open(name).length(); at++) {
        int length = at;
        for (Directory damaged :
            List.of(
                withFlippedBit(directory, name, at),
                copy(directory, name, bytes -> Arrays.copyOf(bytes, length)))) {
          assertThatThrownBy(() -> IndexChecker.check(damaged), "%s at %d", name, at)
              .isInstanceOf(CorruptIndexException.class)
              .hasMessageContaining(name);
        }
      }
    }
  }

  @Test
  void namesAMissingFile() throws IOException {
    String deletions = create().fileNames().get(1);
    directory.delete(deletions);
    assertThatThrownBy(() -> IndexChecker.check(directory))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageContaining(deletions);
  }

  @Test
  void findsACommitThatListsASegmentTwice() throws IOException {
    SegmentEntry segment = create().content().segments().get(0);
    new Commit(2, 1, SCHEMA, List.of(segment, segment)).write(directory);
    assertThatThrownBy(() -> IndexChecker.check(directory))
        .hasMessageContaining("commit-000002.json is damaged");
  }

  @Test
  void findsTermVectorsThatDifferFromThePostings() throws IOException {
    String name = IndexFiles.segment(0);
    FileInfo file;
    try (OutputStream out = directory.create(name);
        SegmentWriter segment = new SegmentWriter(name, out, 1, null)) {
      segment.writeStored(blocks -> {});
      segment.writeField(
          "body",
          FieldLayout.of(SCHEMA.field("body").orElseThrow()),
          new FieldSource() {
            @Override
            public byte[] norms() {
              return new byte[] {1};
            }

            @Override
            public void writeTerms(FieldWriter field) throws IOException {
              field.postings().add(0, 1);
              field.postings().positions().writeVInt(3);
              field.endTerm(new byte[] {'x'}, 0, 1);
            }

            @Override
            public void writeColumn(ColumnWriter column) {
              throw new AssertionError("Text has no column");
            }

            @Override
            public void writeTermVectors(TermVectorsWriter vectors) throws IOException {
              vectors.add(0, 0, 4);
            }
          });
      file = segment.finish();
    }
    new Commit(1, 1, SCHEMA, List.of(new SegmentEntry(file, 1))).write(directory);
    assertThatThrownBy(() -> IndexChecker.check(directory))
        .hasMessageContaining("its term vectors differ from its postings");
  }
}
