package io.shardwright.internal.export.lucene;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.index.EmptyDocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.SortedSetSelector;
import org.jspecify.annotations.Nullable;

/** The sources' columns, as a doc values format reads them. */
final class MergedDocValues extends EmptyDocValuesProducer {
  /** Solr takes 0 for no version and 1 for any, and its own are all far higher. */
  private static final long FIRST_VERSION = 2;

  private final MergeSources sources;
  private final FieldInfo info;
  private @Nullable MergedOrdinals ordinals;

  private MergedDocValues(MergeSources sources, FieldInfo info) {
    this.sources = sources;
    this.info = info;
  }

  /** Hands a field's values to the format, if it has doc values. */
  static void write(MergeSources sources, FieldInfo info, DocValuesConsumer format)
      throws IOException {
    MergedDocValues values = new MergedDocValues(sources, info);
    switch (info.getDocValuesType()) {
      case NUMERIC -> format.addNumericField(info, values);
      case SORTED_NUMERIC -> format.addSortedNumericField(info, values);
      case SORTED -> format.addSortedField(info, values);
      case SORTED_SET -> format.addSortedSetField(info, values);
      case NONE, BINARY -> {}
    }
  }

  /** A single double is held as its own bits, and not as the key that several are held as. */
  @Override
  public NumericDocValues getNumeric(FieldInfo unused) {
    Optional<Field> field = sources.schema().field(info.name);
    if (field.isEmpty()) {
      return new NonZeroValues(sources.maxDoc(), doc -> FIRST_VERSION);
    }
    return SortedNumericSelector.wrap(
        getSortedNumeric(info),
        SortedNumericSelector.Type.MIN,
        field.get().type() == FieldType.DOUBLE ? SortField.Type.DOUBLE : SortField.Type.LONG);
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo unused) {
    return new MergedColumn(sources, sources.parts(sources.field(info.name)));
  }

  @Override
  public SortedDocValues getSorted(FieldInfo unused) throws IOException {
    return SortedSetSelector.wrap(getSortedSet(info), SortedSetSelector.Type.MIN);
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo unused) throws IOException {
    if (ordinals == null) {
      ordinals = new MergedOrdinals(sources, sources.field(info.name));
    }
    return ordinals.values();
  }
}
