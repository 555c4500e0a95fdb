package io.shardwright.internal.export.lucene;

import java.util.function.IntToLongFunction;
import org.apache.lucene.index.NumericDocValues;

/** A number for each document, where 0 stands for none. */
final class NonZeroValues extends NumericDocValues {
  private final int maxDoc;
  private final IntToLongFunction values;
  private int doc = -1;

  NonZeroValues(int maxDoc, IntToLongFunction values) {
    this.maxDoc = maxDoc;
    this.values = values;
  }

  @Override
  public long longValue() {
    return values.applyAsLong(doc);
  }

  @Override
  public boolean advanceExact(int target) {
    doc = target;
    return longValue() != 0;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) {
    for (int next = target; next < maxDoc; next++) {
      if (advanceExact(next)) {
        return doc;
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  @Override
  public long cost() {
    return maxDoc;
  }
}
