package io.shardwright.internal.build.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.index.WriterSettings;
import io.shardwright.merge.MergePolicy;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdCheckerTest {
  @Test
  void countsOnlyLiveDocumentsAcrossSegments() throws IOException {
    Directory directory = new MemoryDirectory();
    WriterSettings unmerged = WriterSettings.defaults().withMergePolicy(MergePolicy.none());
    try (IndexWriter writer = IndexWriter.create(directory, Schema.of("id"), unmerged)) {
      writer.add(document("a"));
      writer.add(document("b"));
      writer.commit();
      writer.update(document("a"));
      writer.commit();
      assertThat(problems(directory)).isEmpty();
      writer.add(document("b"));
      writer.commit();
      assertThat(problems(directory))
          .containsExactly("it has ids that occur more than once (1, such as 'b')");
    }
  }

  private static List<String> problems(Directory directory) throws IOException {
    try (IndexReader reader = IndexReader.open(directory)) {
      assertThat(reader.numDeletedDocs()).isEqualTo(1);
      return IdChecker.check(reader, Routing.compositeId(1), 0);
    }
  }

  private static Document document(String id) {
    return Document.builder().add("id", id).build();
  }
}
