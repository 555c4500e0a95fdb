package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.Postings;
import io.shardwright.segment.ScoreFunction;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Iterates one term's postings for a search. */
public final class PostingsReader implements Postings {
  private static final int BOUNDS_STEP = 8;
  private static final float NEAR_CEILING = 0.85f;

  private final int docFreq;
  private final long highestFreq;
  private final ByteReader docsIn;
  private final @Nullable Slice positions;
  private final @Nullable SkipTable skips;

  private final PostingsBlock block;
  private final int[] docs;
  private int blockNumber = -1;
  private int index = -1;
  private int doc = -1;
  private int boundsHint;

  private @Nullable ByteReader positionsIn;
  private int positionsBlock = -1;
  private int positionsDoc = -1;
  private int positionsIndex;
  private int positionsLeft;
  private int position;

  /** Opens a term's postings in a field's sections. That of positions may be absent. */
  public PostingsReader(TermInfo term, Slice docsSection, @Nullable Slice positionsSection)
      throws IOException {
    docFreq = term.docFreq;
    highestFreq = term.totalTermFreq - docFreq + 1;
    Slice list = docsSection.part(term.docsStart, term.docsLength);
    docsIn = list.reader();
    positions =
        positionsSection == null
            ? null
            : positionsSection.part(term.positionsStart, term.positionsLength);
    skips = docFreq >= PostingsWriter.BLOCK_SIZE ? new SkipTable(list, docFreq) : null;
    block = new PostingsBlock(docFreq, positions != null);
    docs = block.docs;
    if (docFreq == 1) {
      block.setSingleton(term.singletonDoc, (int) term.totalTermFreq);
      blockNumber = 0;
    } else if (skips == null) {
      block.read(docsIn, docFreq, 0, -1);
      blockNumber = 0;
    }
  }

  @Override
  public int docFreq() {
    return docFreq;
  }

  @Override
  public int doc() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    if (++index >= block.count) {
      return enter(blockNumber + 1);
    }
    doc = docs[index];
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    if (block.count == 0 || target > docs[block.count - 1]) {
      if (enter(skips == null ? 1 : skips.find(target, blockNumber + 1)) >= target) {
        return doc;
      }
    }
    index = block.find(index + 1, target);
    doc = docs[index];
    return doc;
  }

  @Override
  public int freq() {
    return block.freqs()[index];
  }

  @Override
  public int nextPosition() throws IOException {
    ByteReader in = positionsIn;
    if (positionsDoc != doc || in == null) {
      in = seekPositions();
    }
    positionsLeft--;
    position += in.readVInt();
    return position;
  }

  @Override
  public int drain(int limit, int[] docsOut, int @Nullable [] freqsOut) throws IOException {
    int copied = 0;
    while (doc < limit && copied < docsOut.length) {
      int end = Math.min(block.count, index + docsOut.length - copied);
      if (docs[end - 1] >= limit) {
        end = block.find(index, limit);
      }
      System.arraycopy(docs, index, docsOut, copied, end - index);
      if (freqsOut != null) {
        System.arraycopy(block.freqs(), index, freqsOut, copied, end - index);
      }
      copied += end - index;
      index = end - 1;
      nextDoc();
    }
    return copied;
  }

  @Override
  public int blockEnd(int target) {
    if (skips == null) {
      return END;
    }
    boundsHint = skips.find(target, boundsHint);
    return boundsHint >= skips.blocks() - 1 ? END : skips.lastDoc(boundsHint);
  }

  @Override
  public float maxScore(int from, int to, ScoreFunction function) throws IOException {
    if (skips == null || positions == null) {
      return ceiling(function);
    }
    boundsHint = skips.find(from, boundsHint);
    if (boundsHint == skips.blocks()) {
      return 0;
    }
    int last = Math.min(skips.find(to, boundsHint), skips.blocks() - 1);
    float best = 0;
    for (int first = boundsHint; first <= last; first += BOUNDS_STEP) {
      // Over a long range, the best score soon comes close to the term's highest possible score.
      // That is then as good a bound, and saves reading more impacts.
      if (first > boundsHint && best >= NEAR_CEILING * ceiling(function)) {
        return ceiling(function);
      }
      best =
          Math.max(best, skips.maxScore(first, Math.min(first + BOUNDS_STEP - 1, last), function));
    }
    return best;
  }

  private float ceiling(ScoreFunction function) {
    return function.score((float) highestFreq, 1);
  }

  /** Moves to the first document of a later block, or to the end if there is no such block. */
  private int enter(int number) throws IOException {
    index = 0;
    if (skips == null || number >= skips.blocks()) {
      blockNumber = skips == null ? 0 : skips.blocks() - 1;
      block.count = 0;
      doc = END;
      return END;
    }
    docsIn.seek(skips.blockStart(number));
    block.read(docsIn, docFreq, number, skips.lastDoc(number - 1));
    blockNumber = number;
    doc = docs[0];
    return doc;
  }

  private ByteReader seekPositions() throws IOException {
    if (positions == null) {
      throw new IllegalStateException("Only text fields have positions");
    }
    ByteReader in = positionsIn == null ? positions.reader() : positionsIn;
    positionsIn = in;
    if (positionsBlock != blockNumber) {
      in.seek(block.positionsOffset);
      positionsBlock = blockNumber;
      positionsIndex = 0;
      positionsLeft = 0;
    }
    int[] freqs = block.freqs();
    long unread = positionsLeft;
    for (int i = positionsIndex; i < index; i++) {
      unread += freqs[i];
    }
    in.passVInts(unread, null);
    positionsIndex = index + 1;
    positionsLeft = freqs[index];
    positionsDoc = doc;
    position = 0;
    return in;
  }
}
