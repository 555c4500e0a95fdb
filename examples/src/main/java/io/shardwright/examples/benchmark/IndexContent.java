package io.shardwright.examples.benchmark;

import static java.util.Objects.requireNonNull;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.Terms;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.FSDirectory;

/** What an index of a corpus holds, summed over its shards. It shows that two did the same work. */
record IndexContent(long segments, long documents, long terms, long occurrences) {
  private static final IndexContent NONE = new IndexContent(0, 0, 0, 0);

  static IndexContent ofNative(Path index, int shards) throws IOException {
    IndexContent content = NONE;
    for (int shard = 0; shard < shards; shard++) {
      try (IndexReader reader =
          IndexReader.open(FileDirectory.mapped(index.resolve(ShardInfo.folderName(shard))))) {
        for (SegmentReader segment : reader.segments()) {
          Terms body = requireNonNull(segment.terms("body"));
          content = content.plusSegment(segment.numDocs(), body.size(), body.sumTotalTermFreq());
        }
      }
    }
    return content;
  }

  static IndexContent ofLucene(Path index, int shards, IntFunction<String> folders)
      throws IOException {
    IndexContent content = NONE;
    for (int shard = 0; shard < shards; shard++) {
      try (FSDirectory directory = FSDirectory.open(index.resolve(folders.apply(shard)));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        for (var leaf : reader.leaves()) {
          var body = leaf.reader().terms("body");
          content =
              content.plusSegment(leaf.reader().numDocs(), body.size(), body.getSumTotalTermFreq());
        }
      }
    }
    return content;
  }

  /** Fails unless each of the peers has built the same. */
  void requireInAll(List<Contest.Result> peers, int shards) throws IOException {
    for (Contest.Result peer : peers) {
      IndexContent theirs = ofLucene(peer.output(), shards, shard -> "shard-" + shard);
      if (!equals(theirs)) {
        throw new IOException(
            "The indexes differ. Ours: " + this + ". " + peer.name() + ": " + theirs);
      }
    }
  }

  private IndexContent plusSegment(long moreDocuments, long moreTerms, long moreOccurrences) {
    return new IndexContent(
        segments + 1, documents + moreDocuments, terms + moreTerms, occurrences + moreOccurrences);
  }
}
