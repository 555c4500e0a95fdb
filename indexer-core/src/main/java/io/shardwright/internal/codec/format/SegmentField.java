package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.column.ColumnIndex;
import io.shardwright.internal.codec.column.ColumnReader;
import io.shardwright.internal.codec.column.NormsFormat;
import io.shardwright.internal.codec.section.SectionFile;
import io.shardwright.internal.codec.terms.DictionaryIndex;
import io.shardwright.internal.codec.terms.DictionaryStatistics;
import io.shardwright.internal.codec.terms.TermDictionary;
import io.shardwright.internal.codec.termvectors.TermVectorsReader;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Lazy;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.schema.FieldType;
import io.shardwright.segment.Norms;
import java.io.IOException;
import java.util.Locale;

/** One indexed field of an open segment. What is loaded whole is checked as it is loaded. */
public final class SegmentField {
  private final SectionFile file;
  private final int number;
  private final int maxDoc;
  private final String name;
  private final FieldLayout layout;
  private final TermDictionary dictionary;
  private final Lazy<Norms> norms = new Lazy<>(this::loadNorms);
  private final Lazy<ColumnIndex> columnIndex;

  /** Reads a field's entry in the list of fields. */
  SegmentField(SectionFile file, int number, int maxDoc, ByteReader entry) throws IOException {
    this.file = file;
    this.number = number;
    this.maxDoc = maxDoc;
    name = entry.readString();
    FieldType type = FieldType.valueOf(entry.readString().toUpperCase(Locale.ROOT));
    layout =
        FieldLayout.of(type)
            .withTermVectors(file.has(SectionNames.ofField(SectionNames.TERM_VECTORS, number)));
    DictionaryStatistics statistics = DictionaryStatistics.read(entry);
    dictionary =
        new TermDictionary(
            statistics,
            section(SectionNames.TERMS),
            new Lazy<>(
                () ->
                    new DictionaryIndex(
                        verified(SectionNames.TERMS_INDEX), statistics.termCount())),
            section(SectionNames.POSTINGS),
            layout.hasPositions() ? section(SectionNames.POSITIONS) : null);
    columnIndex = new Lazy<>(() -> new ColumnIndex(verified(SectionNames.COLUMN_INDEX)));
  }

  public String name() {
    return name;
  }

  public FieldLayout layout() {
    return layout;
  }

  public TermDictionary dictionary() {
    return dictionary;
  }

  /** Returns the norms of a field that has them, which then stay in memory. */
  public Norms norms() throws IOException {
    return norms.get();
  }

  /** Returns the norms without keeping them. */
  public byte[] readNorms() throws IOException {
    return NormsFormat.read(verified(SectionNames.NORMS), dictionary.docCount(), maxDoc);
  }

  /** Returns a new cursor on the column of a field that has one. */
  public ColumnReader column() throws IOException {
    return new ColumnReader(section(SectionNames.COLUMN), columnIndex.get());
  }

  /** Compares the dictionary and the postings with their checksums. */
  public void verifyPostings() throws IOException {
    verified(SectionNames.TERMS);
    verified(SectionNames.POSTINGS);
  }

  /** Returns a new cursor on the term vectors of a field that has them. */
  public TermVectorsReader termVectors() throws IOException {
    return new TermVectorsReader(
        section(SectionNames.TERM_VECTORS),
        section(SectionNames.TERM_VECTORS_INDEX),
        dictionary.size());
  }

  private Norms loadNorms() throws IOException {
    byte[] bytes = readNorms();
    return doc -> bytes[doc] & 0xFF;
  }

  private Slice section(String kind) throws IOException {
    return file.section(SectionNames.ofField(kind, number));
  }

  private Slice verified(String kind) throws IOException {
    return file.verifiedSection(SectionNames.ofField(kind, number));
  }
}
