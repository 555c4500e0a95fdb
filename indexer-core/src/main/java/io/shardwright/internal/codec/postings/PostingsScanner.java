package io.shardwright.internal.codec.postings;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.Postings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one term's postings after another's. Unlike a {@link PostingsReader} it cannot skip
 * ahead, and in return it allocates nothing for a term and reads its sections front to back.
 */
public final class PostingsScanner {
  private final ByteReader docsIn;
  private final @Nullable ByteReader positionsIn;
  private final PostingsBlock block;
  private int docFreq;
  private int nextBlock;
  private int index;
  private int freq;
  private long unreadPositions;
  private int position;

  /** Creates a scanner of a field's sections. That of positions may be absent. */
  public PostingsScanner(Slice docs, @Nullable Slice positions) {
    docsIn = docs.reader();
    positionsIn = positions == null ? null : positions.reader();
    block = new PostingsBlock(PostingsWriter.BLOCK_SIZE, positions != null);
  }

  /** Moves before the first document of a term. */
  public void start(TermInfo term) throws IOException {
    docFreq = term.docFreq;
    nextBlock = 1;
    index = 0;
    unreadPositions = 0;
    if (positionsIn != null) {
      positionsIn.seek(term.positionsStart);
    }
    if (docFreq == 1) {
      block.setSingleton(term.singletonDoc, (int) term.totalTermFreq);
      return;
    }
    docsIn.seek(term.docsStart);
    if (docFreq >= PostingsWriter.BLOCK_SIZE) {
      SkipTable.skip(docsIn, docFreq);
    }
    block.read(docsIn, docFreq, 0, -1);
  }

  /** Moves to the next document and returns it, or {@link Postings#END}. */
  public int nextDoc() throws IOException {
    if (index == block.count) {
      if ((long) nextBlock * PostingsWriter.BLOCK_SIZE >= docFreq) {
        return Postings.END;
      }
      block.read(docsIn, docFreq, nextBlock++, block.docs[index - 1]);
      index = 0;
    }
    if (unreadPositions > 0 && positionsIn != null) {
      positionsIn.passVInts(unreadPositions, null);
    }
    freq = block.freqs()[index];
    unreadPositions = freq;
    position = 0;
    return block.docs[index++];
  }

  public int freq() {
    return freq;
  }

  /** Returns the next of the document's {@link #freq} positions. Text fields only. */
  public int nextPosition() throws IOException {
    unreadPositions--;
    position += requireNonNull(positionsIn).readVInt();
    return position;
  }
}
