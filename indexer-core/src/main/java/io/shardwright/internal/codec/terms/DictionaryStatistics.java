package io.shardwright.internal.codec.terms;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import java.io.IOException;

/**
 * The counts of one field in one segment.
 *
 * @param termCount distinct terms
 * @param docCount documents with at least one
 * @param sumDocFreq (term, document) pairs
 * @param sumTotalTermFreq occurrences
 */
public record DictionaryStatistics(
    long termCount, int docCount, long sumDocFreq, long sumTotalTermFreq) {
  public static DictionaryStatistics read(ByteReader in) throws IOException {
    return new DictionaryStatistics(in.readVLong(), in.readVInt(), in.readVLong(), in.readVLong());
  }

  public void write(ByteBuilder out) {
    out.writeVLong(termCount);
    out.writeVInt(docCount);
    out.writeVLong(sumDocFreq);
    out.writeVLong(sumTotalTermFreq);
  }
}
