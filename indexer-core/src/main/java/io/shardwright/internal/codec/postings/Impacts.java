package io.shardwright.internal.codec.postings;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.segment.ScoreFunction;
import java.io.IOException;

/**
 * A block's competitive impacts: the pairs of norm and frequency for which no other document of the
 * block is both shorter and more frequent. Under any similarity, the block's best score is that of
 * one of these pairs, so an index is not tied to BM25.
 */
final class Impacts {
  private final int[] highestFreq = new int[256];

  /** Writes a block's pairs, shortest document first. */
  void write(int[] docs, int[] freqs, int count, byte[] norms, ByteBuilder target) {
    int lowest = 255;
    int highest = 0;
    for (int i = 0; i < count; i++) {
      int norm = norms[docs[i]] & 0xFF;
      highestFreq[norm] = Math.max(highestFreq[norm], freqs[i]);
      lowest = Math.min(lowest, norm);
      highest = Math.max(highest, norm);
    }
    int best = 0;
    for (int norm = lowest; norm <= highest; norm++) {
      if (highestFreq[norm] > best) {
        best = highestFreq[norm];
        target.write(norm);
        target.writeVInt(best);
      }
      highestFreq[norm] = 0;
    }
  }

  /** Returns the best score of the pairs from the reader's position up to {@code end}. */
  static float maxScore(ByteReader pairs, long end, ScoreFunction function) throws IOException {
    float best = 0;
    while (pairs.position() < end) {
      int norm = pairs.readByte();
      best = Math.max(best, function.score((float) pairs.readVInt(), norm));
    }
    return best;
  }
}
