package io.shardwright.internal.export.lucene;

import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** Checks a Lucene index, on any file system. */
public final class LuceneShardChecker {
  private LuceneShardChecker() {}

  /**
   * Runs Lucene's CheckIndex, and returns the number of documents.
   *
   * @param path how messages refer to the index
   * @param ids takes each id, with the number of live documents that have it
   */
  public static long check(
      Directory folder, String path, String idField, ObjLongConsumer<byte[]> ids)
      throws IOException {
    try (LuceneDirectory directory = new LuceneDirectory(folder)) {
      try (CheckIndex checker = new CheckIndex(directory)) {
        checker.setThreadCount(1);
        checker.setFailFast(true);
        if (!checker.checkIndex().clean) {
          throw new CorruptIndexException(path, "it fails Lucene's CheckIndex");
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        visitIds(reader, idField, ids);
        return reader.numDocs();
      }
    } catch (org.apache.lucene.index.CorruptIndexException | RuntimeException e) {
      throw new CorruptIndexException(path, "Lucene's CheckIndex finds: " + e.getMessage(), e);
    }
  }

  private static void visitIds(DirectoryReader reader, String field, ObjLongConsumer<byte[]> ids)
      throws IOException {
    Terms terms = MultiTerms.getTerms(reader, field);
    TermsEnum cursor = terms == null ? TermsEnum.EMPTY : terms.iterator();
    Bits live = MultiBits.getLiveDocs(reader);
    for (BytesRef id = cursor.next(); id != null; id = cursor.next()) {
      long documents = live == null ? cursor.docFreq() : count(cursor, live);
      ids.accept(Arrays.copyOfRange(id.bytes, id.offset, id.offset + id.length), documents);
    }
  }

  private static long count(TermsEnum cursor, Bits live) throws IOException {
    long count = 0;
    PostingsEnum postings = cursor.postings(null, PostingsEnum.NONE);
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += live.get(postings.docID()) ? 1 : 0;
    }
    return count;
  }
}
