package io.shardwright.internal.codec.postings;

import java.util.Arrays;
import java.util.BitSet;

/** Where one segment's documents go in a merged one: in order, without the deleted. */
public final class DocMap {
  /** What {@link #map} returns for a deleted document. */
  public static final int DELETED = -1;

  private final int base;
  private final long[] deleted;
  private final int[] deletedBefore;

  /** Creates the map of a segment whose first live document becomes {@code base}. */
  public DocMap(int base, int maxDoc, BitSet deletedDocs) {
    this.base = base;
    deleted =
        deletedDocs.isEmpty()
            ? new long[0]
            : Arrays.copyOf(deletedDocs.toLongArray(), (maxDoc >>> 6) + 1);
    deletedBefore = new int[deleted.length];
    for (int word = 1; word < deleted.length; word++) {
      deletedBefore[word] = deletedBefore[word - 1] + Long.bitCount(deleted[word - 1]);
    }
  }

  /** Copies a byte for each document that is not deleted, to the document's new number. */
  public void copyLive(byte[] source, byte[] merged) {
    for (int doc = 0; doc < source.length; doc++) {
      int target = map(doc);
      if (target != DELETED) {
        merged[target] = source[doc];
      }
    }
  }

  /** Returns a document's new number, or {@link #DELETED}. */
  public int map(int doc) {
    if (deleted.length == 0) {
      return base + doc;
    }
    long word = deleted[doc >>> 6];
    if ((word & (1L << doc)) != 0) {
      return DELETED;
    }
    return base + doc - deletedBefore[doc >>> 6] - Long.bitCount(word & ((1L << doc) - 1));
  }
}
