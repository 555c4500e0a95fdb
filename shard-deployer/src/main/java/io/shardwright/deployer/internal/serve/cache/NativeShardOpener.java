package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.TermQuery;
import io.shardwright.segment.SegmentReader;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Opens shards of the native format as {@link IndexReader}s. */
public final class NativeShardOpener implements ShardOpener {
  @Override
  public IndexReader open(Manifest manifest, ShardInfo shard, Path folder) throws IOException {
    IndexReader reader = IndexReader.open(FileDirectory.mapped(folder));
    try {
      if (reader.numDocs() != shard.documents()
          || !manifest.schema().equals(Optional.of(reader.schema()))) {
        throw new CorruptIndexException(
            folder.toString(), "its count or its schema is not the manifest's");
      }
      warm(reader);
      return reader;
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(reader));
      throw e;
    }
  }

  /**
   * Verifying has brought the files into the page cache. This loads what a segment reads on first
   * use, and proves that the shard answers before any user asks it.
   */
  private static void warm(IndexReader reader) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    for (Field field : reader.schema().fields()) {
      if (field.indexed() && field.type() == FieldType.TEXT) {
        for (Token token : Analyzers.named(field.analyzer()).forQueries().tokens("time")) {
          searcher.search(new TermQuery(field.name(), token.term()), 1);
        }
      }
    }
    searcher.count(new TermQuery(reader.schema().idField(), ""));
    for (SegmentReader segment : reader.segments()) {
      if (segment.maxDoc() > 0) {
        segment.storedFields().document(0);
      }
    }
  }
}
