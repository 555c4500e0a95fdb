package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.column.ColumnWriter;
import io.shardwright.internal.codec.termvectors.TermVectorsWriter;
import java.io.IOException;

/**
 * One field's content, from a flush or a merge. There is a method for each index structure. They
 * are called in this order, and only for the structures that the field's layout has.
 */
public interface FieldSource {
  /** Returns each document's encoded length. */
  byte[] norms() throws IOException;

  /** Writes the terms in order, each after its postings. */
  void writeTerms(FieldWriter writer) throws IOException;

  void writeColumn(ColumnWriter column) throws IOException;

  void writeTermVectors(TermVectorsWriter vectors) throws IOException;
}
