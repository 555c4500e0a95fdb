package io.shardwright.internal.index.check;

import io.shardwright.internal.codec.column.ColumnReader;
import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.termvectors.TermVectorsReader;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.document.FieldLayout.ColumnKind;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.Postings;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Decodes one field, and compares its dictionary, postings, statistics, and norms or column. */
final class FieldChecker {
  private final Segment segment;
  private final SegmentField field;
  private final Terms terms;
  private final byte @Nullable [] norms;
  private final FieldLayout layout;
  private final BitSet docs = new BitSet();
  private long sumDocFreq;
  private long sumTotalTermFreq;

  /** A sum over all occurrences, to which postings add and the column or the vectors subtract. */
  private long fingerprint;

  FieldChecker(Segment segment, SegmentField field) throws IOException {
    this.segment = segment;
    this.field = field;
    terms = field.dictionary();
    layout = field.layout();
    norms = layout.hasNorms() ? field.readNorms() : null;
  }

  void check() throws IOException {
    TermCursor cursor = terms.cursor();
    TermCursor seeker = terms.cursor();
    byte[] previous = null;
    while (cursor.next()) {
      byte[] term = cursor.term();
      require(
          previous == null || Arrays.compareUnsigned(previous, term) < 0,
          "its terms are out of order");
      require(
          seeker.seekExact(term) && seeker.ordinal() == cursor.ordinal(),
          "its index does not lead to a term");
      checkPostings(
          cursor, layout.column() == ColumnKind.NUMBERS ? SortKeys.ofTerm(term) : cursor.ordinal());
      previous = term;
    }
    require(
        sumDocFreq == terms.sumDocFreq()
            && sumTotalTermFreq == terms.sumTotalTermFreq()
            && docs.cardinality() == terms.docCount(),
        "its statistics differ from its postings");
    if (layout.hasColumn()) {
      checkColumn();
    }
    for (int doc = 0; norms != null && doc < norms.length; doc++) {
      require((norms[doc] != 0) == docs.get(doc), "its lengths differ from its postings");
    }
    if (layout.hasTermVectors()) {
      checkVectors();
    }
  }

  private void checkPostings(TermCursor cursor, long value) throws IOException {
    Postings postings = cursor.postings();
    int docFreq = 0;
    long totalTermFreq = 0;
    int blockEnd = -1;
    float bound = 0;
    for (int previous = -1; postings.nextDoc() != Postings.END; previous = postings.doc()) {
      int doc = postings.doc();
      int freq = postings.freq();
      require(
          doc > previous && doc < segment.maxDoc() && freq > 0,
          "a list of documents is out of order or range");
      docFreq++;
      totalTermFreq += freq;
      docs.set(doc);
      if (doc > blockEnd) {
        require(previous == blockEnd, "a skip table differs from its blocks");
        blockEnd = postings.blockEnd(doc);
        bound = postings.maxScore(doc, blockEnd, FieldChecker::density);
      }
      if (layout.hasColumn()) {
        fingerprint += hash(doc, value);
      }
      if (norms != null) {
        require(
            density((float) freq, norms[doc] & 0xFF) <= bound,
            "a block's score bounds are too low");
      }
      if (layout.hasPositions()) {
        checkPositions(postings, freq, value);
      }
    }
    require(
        docFreq == cursor.docFreq() && totalTermFreq == cursor.totalTermFreq(),
        "a term's counts differ from its postings");
    sumDocFreq += docFreq;
    sumTotalTermFreq += totalTermFreq;
  }

  private void checkPositions(Postings postings, int freq, long ordinal) throws IOException {
    for (int left = freq, previous = 0; left > 0; left--) {
      int position = postings.nextPosition();
      require(position >= previous, "positions are out of order");
      previous = position;
      if (layout.hasTermVectors()) {
        fingerprint += hash(postings.doc(), ordinal << 32 | position);
      }
    }
  }

  private void checkVectors() throws IOException {
    TermVectorsReader vectors = field.termVectors();
    for (int next = 0; next < segment.maxDoc(); next++) {
      int doc = next;
      vectors.read(
          doc, (ordinal, position) -> fingerprint -= hash(doc, (long) ordinal << 32 | position));
    }
    require(fingerprint == 0, "its term vectors differ from its postings");
  }

  private void checkColumn() throws IOException {
    ColumnReader column = field.column();
    for (int doc = column.skipEmptyBlocks(0);
        doc < segment.maxDoc();
        doc = column.skipEmptyBlocks(doc + 1)) {
      int count = column.seek(doc);
      for (int i = 0; i < count; i++) {
        long value = column.value(i);
        require(
            (i == 0 || column.value(i - 1) < value) && column.blockMayContain(doc, value, value),
            "a column's values are out of order or range");
        fingerprint -= hash(doc, value);
      }
    }
    require(fingerprint == 0, "its column differs from its postings");
  }

  private static float density(float freq, int norm) {
    return freq / (norm + 1);
  }

  private static long hash(int doc, long value) {
    long mixed = (value ^ 0x5851F42D4C957F2DL) * 0x9E3779B97F4A7C15L + doc;
    return Math.multiplyHigh(mixed, 0x2545F4914F6CDD1DL) ^ (mixed * 0x2545F4914F6CDD1DL);
  }

  private void require(boolean condition, String problem) throws CorruptIndexException {
    if (!condition) {
      throw segment.damaged("in field '" + field.name() + "', " + problem);
    }
  }
}
