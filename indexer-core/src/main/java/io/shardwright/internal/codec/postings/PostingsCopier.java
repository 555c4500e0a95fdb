package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Appends one segment's lists to those of a merged segment. Documents are renumbered and packed
 * again. Positions are copied as bytes, and only counted where a block ends or a document is
 * deleted.
 */
public final class PostingsCopier {
  private final ByteReader docsIn;
  private final @Nullable ByteReader positionsIn;
  private final DocMap docMap;
  private final PostingsBlock block;

  /** Creates a copier of a field's sections. That of positions may be absent. */
  public PostingsCopier(Slice docs, @Nullable Slice positions, DocMap docMap) {
    this.docsIn = docs.reader();
    this.positionsIn = positions == null ? null : positions.reader();
    this.docMap = docMap;
    this.block = new PostingsBlock(PostingsWriter.BLOCK_SIZE, positions != null);
  }

  /** Copies a term's postings. Terms must come in the dictionary's order, with none left out. */
  public void copy(TermInfo term, PostingsWriter out) throws IOException {
    long positionsEnd = term.positionsStart + term.positionsLength;
    if (term.docFreq == 1) {
      block.setSingleton(term.singletonDoc, (int) term.totalTermFreq);
      copyBlock(out, positionsEnd);
      return;
    }
    if (term.docFreq >= PostingsWriter.BLOCK_SIZE) {
      SkipTable.skip(docsIn, term.docFreq);
    }
    int previousDoc = -1;
    for (int number = 0, left = term.docFreq; left > 0; number++) {
      block.read(docsIn, term.docFreq, number, previousDoc);
      previousDoc = block.docs[block.count - 1];
      left -= block.count;
      copyBlock(out, left == 0 ? positionsEnd : -1);
    }
  }

  /** Copies the decoded block, whose positions end at {@code positionsEnd} if that is known. */
  private void copyBlock(PostingsWriter out, long positionsEnd) throws IOException {
    int[] docs = block.docs;
    int[] freqs = block.freqs();
    int count = block.count;
    for (int i = 0; i < count; ) {
      long occurrences = 0;
      for (int end = Math.min(count, i + out.room()); i < end; i++) {
        int doc = docMap.map(docs[i]);
        if (doc == DocMap.DELETED) {
          break;
        }
        out.add(doc, freqs[i]);
        occurrences += freqs[i];
      }
      if (positionsIn != null && i == count && positionsEnd >= 0) {
        positionsIn.copyTo(out.positions(), Math.toIntExact(positionsEnd - positionsIn.position()));
        return;
      }
      copyOrSkipPositions(occurrences, out.positions());
      for (; i < count && docMap.map(docs[i]) == DocMap.DELETED; i++) {
        copyOrSkipPositions(freqs[i], null);
      }
    }
  }

  private void copyOrSkipPositions(long positions, @Nullable ByteBuilder copy) throws IOException {
    if (positionsIn != null) {
      positionsIn.passVInts(positions, copy);
    }
  }
}
