package io.shardwright.internal.export.lucene;

import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.internal.export.lucene.MergeSources.SourceField;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A keyword, binary or boolean field's values, as ordinals among the terms that the documents still
 * have. It keeps an int for each term of each source, and no term.
 */
final class MergedOrdinals {
  private final MergeSources sources;
  private final FieldType type;
  private final List<SourceField> parts;

  /** For each term of each part, its merged ordinal plus one; 0 if no document is left with it. */
  private final int[][] ranks;

  private final int termCount;

  MergedOrdinals(MergeSources sources, Field field) throws IOException {
    this.sources = sources;
    type = field.type();
    parts = sources.parts(field);
    ranks = new int[parts.size()][];
    Arrays.setAll(ranks, i -> new int[Math.toIntExact(parts.get(i).field().dictionary().size())]);
    MergedColumn column = new MergedColumn(sources, parts);
    while (column.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      for (int i = 0; i < column.docValueCount(); i++) {
        ranks[column.part()][nextLocalOrdinal(column)] = 1;
      }
    }
    int count = 0;
    for (TermQueue queue = MergeSources.queue(parts); queue.nextTerm(); ) {
      count += rank(queue, count + 1) ? 1 : 0;
    }
    termCount = count;
  }

  SortedSetDocValues values() {
    return new Values();
  }

  /** Leaves the queue's term, and gives it a rank if any document has it. */
  private boolean rank(TermQueue queue, int rank) throws IOException {
    sources.step();
    boolean used = false;
    do {
      int[] ofPart = ranks[queue.source()];
      int local = (int) queue.cursor().ordinal();
      if (ofPart[local] != 0) {
        ofPart[local] = rank;
        used = true;
      }
    } while (queue.nextSource());
    return used;
  }

  /** A boolean's column holds 0 or 1, which is its ordinal only where both occur. */
  private int nextLocalOrdinal(MergedColumn column) {
    int value = (int) column.nextValue();
    return type == FieldType.BOOLEAN ? Math.min(value, ranks[column.part()].length - 1) : value;
  }

  private final class Values extends SortedSetDocValues {
    private final MergedColumn column = new MergedColumn(sources, parts);
    private @Nullable TermQueue queue;
    private int termsPassed;
    private int left;

    @Override
    public int nextDoc() throws IOException {
      int doc = column.nextDoc();
      left = column.docValueCount();
      return doc;
    }

    @Override
    public long nextOrd() {
      return left-- > 0 ? ranks[column.part()][nextLocalOrdinal(column)] - 1L : -1;
    }

    @Override
    public int docValueCount() {
      return column.docValueCount();
    }

    /** The codec asks for the terms in order, which takes one walk through the dictionaries. */
    @Override
    public BytesRef lookupOrd(long ordinal) throws IOException {
      if (queue == null || ordinal + 1 < termsPassed) {
        queue = MergeSources.queue(parts);
        termsPassed = 0;
      }
      while (termsPassed <= ordinal && queue.nextTerm()) {
        termsPassed += rank(queue, termsPassed + 1) ? 1 : 0;
      }
      return MergeSources.term(queue, type);
    }

    @Override
    public long getValueCount() {
      return termCount;
    }

    @Override
    public int docID() {
      return column.docID();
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
      return column.cost();
    }
  }
}
