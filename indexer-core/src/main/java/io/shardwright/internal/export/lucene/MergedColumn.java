package io.shardwright.internal.export.lucene;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.codec.column.ColumnReader;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.export.lucene.MergeSources.SourceField;
import io.shardwright.segment.Column;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.SortedNumericDocValues;
import org.jspecify.annotations.Nullable;

/** A field's column in all sources. Its values are as each source holds them. */
final class MergedColumn extends SortedNumericDocValues {
  private final MergeSources sources;
  private final List<SourceField> parts;
  private @Nullable ColumnReader column;
  private int part;
  private int nextLocal;
  private int doc = -1;
  private int count;
  private int taken;

  MergedColumn(MergeSources sources, List<SourceField> parts) {
    this.sources = sources;
    this.parts = parts;
  }

  /** Returns which of the parts has the current document. */
  int part() {
    return part;
  }

  @Override
  public int nextDoc() throws IOException {
    sources.step();
    for (; part < parts.size(); part++) {
      if (nextDocIn(parts.get(part))) {
        return doc;
      }
      column = null;
      nextLocal = 0;
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  @Override
  public int docValueCount() {
    return count;
  }

  @Override
  public long nextValue() {
    return requireNonNull(column).value(taken++);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public boolean advanceExact(int target) {
    throw MergeSources.forwardOnly();
  }

  @Override
  public long cost() {
    return sources.maxDoc();
  }

  private boolean nextDocIn(SourceField source) throws IOException {
    if (column == null) {
      column = source.field().column();
    }
    while (true) {
      int local =
          nextLocal % Column.BLOCK_SIZE == 0 ? column.skipEmptyBlocks(nextLocal) : nextLocal;
      if (local >= source.segment().maxDoc()) {
        return false;
      }
      nextLocal = local + 1;
      doc = source.docMap().map(local);
      count = doc == DocMap.DELETED ? 0 : column.seek(local);
      if (count > 0) {
        taken = 0;
        return true;
      }
    }
  }
}
