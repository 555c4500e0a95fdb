package io.shardwright.internal.export.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;

/** All that a Lucene segment holds, as lines of text that can be compared. */
final class SegmentDump {
  private static final int END = DocIdSetIterator.NO_MORE_DOCS;

  private final LeafReader segment;
  private final List<String> lines = new ArrayList<>();

  private SegmentDump(LeafReader segment) {
    this.segment = segment;
  }

  static List<String> of(LeafReader segment, Collection<String> fields) throws IOException {
    SegmentDump listing = new SegmentDump(segment);
    listing.addDocuments();
    for (String name : fields) {
      FieldInfo field = segment.getFieldInfos().fieldInfo(name);
      if (field != null) {
        listing.addTerms(name + " term", segment.terms(name));
        listing.addNorms(name);
        listing.addDocValues(field);
        listing.addPoints(name);
        listing.addVectors(field);
      }
    }
    return listing.lines;
  }

  /** Returns the settings that Lucene wants to be the same in all segments of an index. */
  static List<Object> settings(FieldInfo field) {
    return List.of(
        field.getIndexOptions(),
        field.omitsNorms(),
        field.hasVectors(),
        field.getDocValuesType(),
        field.getPointDimensionCount(),
        field.getPointNumBytes());
  }

  private void add(Object... parts) {
    lines.add(Arrays.toString(parts));
  }

  private void addDocuments() throws IOException {
    StoredFields stored = segment.storedFields();
    for (int doc = 0; doc < segment.maxDoc(); doc++) {
      add("live", doc, segment.getLiveDocs() == null || segment.getLiveDocs().get(doc));
      for (IndexableField value : stored.document(doc)) {
        add(
            "stored",
            doc,
            value.name(),
            value.storedValue().getType(),
            value.stringValue(),
            value.binaryValue());
      }
    }
  }

  private void addTerms(String label, Terms terms) throws IOException {
    TermsEnum cursor = terms == null ? TermsEnum.EMPTY : terms.iterator();
    while (cursor.next() != null) {
      add(label, cursor.term(), cursor.docFreq(), cursor.totalTermFreq(), terms.getDocCount());
      PostingsEnum postings = cursor.postings(null, PostingsEnum.POSITIONS);
      while (postings.nextDoc() != END) {
        List<Integer> positions = new ArrayList<>();
        for (int left = terms.hasPositions() ? postings.freq() : 0; left > 0; left--) {
          positions.add(postings.nextPosition());
        }
        add(label, postings.docID(), positions);
      }
    }
  }

  /** Lucene notes a length of 0 for text without a term, where we note nothing. */
  private void addNorms(String name) throws IOException {
    NumericDocValues norms = segment.getNormValues(name);
    while (norms != null && norms.nextDoc() != END) {
      if (norms.longValue() != 0) {
        add(name, "norm", norms.docID(), norms.longValue());
      }
    }
  }

  private void addDocValues(FieldInfo field) throws IOException {
    if (field.getDocValuesType().name().endsWith("NUMERIC")) {
      SortedNumericDocValues numbers = DocValues.getSortedNumeric(segment, field.name);
      while (numbers.nextDoc() != END) {
        for (int i = 0; i < numbers.docValueCount(); i++) {
          add(field.name, "number", numbers.docID(), numbers.nextValue());
        }
      }
    } else if (field.getDocValuesType() != DocValuesType.NONE) {
      SortedSetDocValues terms = DocValues.getSortedSet(segment, field.name);
      while (terms.nextDoc() != END) {
        for (int i = 0; i < terms.docValueCount(); i++) {
          long ordinal = terms.nextOrd();
          add(
              field.name,
              "value",
              terms.docID(),
              ordinal,
              terms.getValueCount(),
              terms.lookupOrd(ordinal));
        }
      }
    }
  }

  private void addPoints(String name) throws IOException {
    PointValues points = segment.getPointValues(name);
    if (points == null) {
      return;
    }
    points.intersect(
        new PointValues.IntersectVisitor() {
          @Override
          public void visit(int doc) {
            throw new AssertionError("Every cell crosses");
          }

          @Override
          public void visit(int doc, byte[] value) {
            add(name, "point", doc, HexFormat.of().formatHex(value));
          }

          @Override
          public PointValues.Relation compare(byte[] lowest, byte[] highest) {
            return PointValues.Relation.CELL_CROSSES_QUERY;
          }
        });
  }

  private void addVectors(FieldInfo field) throws IOException {
    TermVectors vectors = segment.termVectors();
    for (int doc = 0; field.hasVectors() && doc < segment.maxDoc(); doc++) {
      addTerms(field.name + " vector " + doc, vectors.get(doc, field.name));
    }
  }
}
