package io.shardwright.search;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.schema.Document;
import io.shardwright.search.scoring.Similarity;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One mapped segment that is longer than every window, span and buffer of the fast paths. */
class LargeSegmentTest {
  @Test
  void skippingAndCountingAgreeWithExhaustiveSearch(@TempDir Path folder) throws IOException {
    Directory directory = FileDirectory.mapped(folder);
    try (IndexWriter writer = IndexWriter.create(directory, RandomCorpus.SCHEMA)) {
      for (Document document : RandomCorpus.documents(new Random(11), 70_000)) {
        writer.add(document);
      }
      writer.forceMerge(1);
      writer.commit();
    }
    try (IndexReader reader = IndexReader.open(directory)) {
      for (int seed = 0; seed < 120; seed++) {
        IndexSearcher searcher =
            new IndexSearcher(reader)
                .withSimilarity(seed % 5 == 0 ? Similarity.classic() : Similarity.bm25());
        Random random = new Random(seed * 7919L);
        Query words =
            BooleanQuery.anyOf(
                Stream.generate(
                        () ->
                            new Term(
                                random.nextBoolean() ? "body" : "title", RandomCorpus.word(random)))
                    .limit(2 + seed % 5)
                    .toList());
        ExhaustiveSearch.assertSamePages(
            searcher,
            seed % 3 == 0 ? words : new RandomQueries(random).tree(2),
            10,
            "seed " + seed);
      }
    }
  }
}
