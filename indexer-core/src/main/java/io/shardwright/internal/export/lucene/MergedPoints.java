package io.shardwright.internal.export.lucene;

import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.schema.Field;
import java.io.IOException;
import org.apache.lucene.codecs.MutablePointTree;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * The sources' numeric fields, as a points format reads them. A point's bytes are those of our
 * term, so the dictionary and its postings are the points in the order that the format needs.
 */
final class MergedPoints extends PointsReader {
  private final MergeSources sources;

  MergedPoints(MergeSources sources) {
    this.sources = sources;
  }

  @Override
  public PointValues getValues(String name) throws FormatLimitException {
    Field field = sources.field(name);
    long atMost =
        sources.parts(field).stream()
            .mapToLong(part -> part.field().dictionary().sumDocFreq())
            .sum();
    if (atMost > Integer.MAX_VALUE) {
      throw new FormatLimitException(
          "The field '%s' has %s values in one segment, too many for Lucene output. Use more shards."
              .formatted(name, atMost));
    }
    return new Values(new SortedTree(field, atMost));
  }

  @Override
  public void checkIntegrity() {}

  @Override
  public void close() {}

  /**
   * Lucene sorts a mutable tree in place, but copies any other kind to disk to sort it. Our points
   * are sorted already. So this tree claims to be mutable and makes all points compare equal, and
   * the sort moves nothing.
   */
  private final class SortedTree extends MutablePointTree {
    private final Field field;
    private final long atMost;

    SortedTree(Field field, long atMost) {
      this.field = field;
      this.atMost = atMost;
    }

    @Override
    public void visitDocValues(PointValues.IntersectVisitor visitor) throws IOException {
      MergedPostings postings = new MergedPostings(sources, field);
      byte[] point = new byte[Long.BYTES];
      for (BytesRef term = postings.nextTerm(); term != null; term = postings.nextTerm()) {
        System.arraycopy(term.bytes, term.offset, point, 0, point.length);
        while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          visitor.visit(postings.docID(), point);
        }
      }
    }

    @Override
    public long size() {
      return atMost;
    }

    @Override
    public void getValue(int index, BytesRef value) {
      throw MergeSources.forwardOnly();
    }

    @Override
    public byte getByteAt(int index, int place) {
      return 0;
    }

    @Override
    public int getDocID(int index) {
      return 0;
    }

    @Override
    public void swap(int first, int second) {}

    @Override
    public void save(int from, int to) {}

    @Override
    public void restore(int from, int to) {}
  }

  private static final class Values extends PointValues {
    private final PointTree tree;

    Values(PointTree tree) {
      this.tree = tree;
    }

    @Override
    public PointTree getPointTree() {
      return tree;
    }

    @Override
    public int getNumDimensions() {
      return 1;
    }

    @Override
    public int getNumIndexDimensions() {
      return 1;
    }

    @Override
    public int getBytesPerDimension() {
      return Long.BYTES;
    }

    @Override
    public long size() {
      return tree.size();
    }

    @Override
    public byte[] getMinPackedValue() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public byte[] getMaxPackedValue() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public int getDocCount() {
      throw MergeSources.forwardOnly();
    }
  }
}
