package io.shardwright.internal.export.lucene;

import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/** Has Lucene's own writer and analyzers index documents, with the fields that Solr would make. */
final class ReferenceIndex {
  private ReferenceIndex() {}

  static IndexWriter writer(Schema schema) throws IOException {
    Map<String, Analyzer> named =
        Map.of(
            "english", new EnglishAnalyzer(),
            "whitespace", new WhitespaceAnalyzer(),
            "simple", new SimpleAnalyzer(),
            "german", new GermanAnalyzer(),
            "cjk", new CJKAnalyzer());
    Analyzer standard = new StandardAnalyzer();
    Analyzer byField =
        new DelegatingAnalyzerWrapper(Analyzer.PER_FIELD_REUSE_STRATEGY) {
          @Override
          protected Analyzer getWrappedAnalyzer(String field) {
            return named.getOrDefault(schema.field(field).orElseThrow().analyzer(), standard);
          }

          @Override
          public int getPositionIncrementGap(String field) {
            return 100;
          }
        };
    return new IndexWriter(
        new ByteBuffersDirectory(),
        new IndexWriterConfig(byField)
            .setRAMBufferSizeMB(256)
            .setMergePolicy(NoMergePolicy.INSTANCE));
  }

  static List<IndexableField> fields(Schema schema, Document document) {
    List<IndexableField> fields = new ArrayList<>();
    for (String name : document.fieldNames()) {
      Field field = schema.field(name).orElseThrow();
      Set<Object> seen = new HashSet<>();
      for (Object ours : document.values(name)) {
        Object value = solrValue(ours);
        if (field.stored()) {
          fields.add(stored(name, value));
        }
        if (field.indexed() && field.type() == FieldType.TEXT) {
          fields.add(text(field, (String) value));
        } else if (field.indexed() && seen.add(value)) {
          fields.addAll(exact(field, value));
        }
      }
    }
    fields.add(new NumericDocValuesField("_version_", 2));
    return fields;
  }

  private static Object solrValue(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "T" : "F";
    }
    if (value instanceof byte[] bytes) {
      return new BytesRef(bytes);
    }
    return value instanceof Instant date ? (Object) date.toEpochMilli() : value;
  }

  private static IndexableField stored(String name, Object value) {
    if (value instanceof Long number) {
      return new StoredField(name, number.longValue());
    }
    if (value instanceof Double number) {
      return new StoredField(name, number.doubleValue());
    }
    return value instanceof BytesRef bytes
        ? new StoredField(name, bytes)
        : new StoredField(name, (String) value);
  }

  private static IndexableField text(Field field, String value) {
    var type = new org.apache.lucene.document.FieldType(TextField.TYPE_NOT_STORED);
    type.setStoreTermVectors(field.termVectors());
    type.setStoreTermVectorPositions(field.termVectors());
    return new org.apache.lucene.document.Field(field.name(), value, type);
  }

  private static List<IndexableField> exact(Field field, Object value) {
    String name = field.name();
    boolean several = field.multiValued();
    if (value instanceof Long number) {
      return List.of(
          new LongPoint(name, number),
          several
              ? new SortedNumericDocValuesField(name, number)
              : new NumericDocValuesField(name, number));
    }
    if (value instanceof Double number) {
      return List.of(
          new DoublePoint(name, number),
          several
              ? new SortedNumericDocValuesField(name, NumericUtils.doubleToSortableLong(number))
              : new DoubleDocValuesField(name, number));
    }
    BytesRef term = value instanceof BytesRef bytes ? bytes : new BytesRef((String) value);
    return List.of(
        new StringField(name, term, Store.NO),
        several ? new SortedSetDocValuesField(name, term) : new SortedDocValuesField(name, term));
  }
}
