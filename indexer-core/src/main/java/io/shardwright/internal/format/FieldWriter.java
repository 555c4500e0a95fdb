package io.shardwright.internal.format;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.column.ColumnWriter;
import io.shardwright.internal.column.NormsFormat;
import io.shardwright.internal.postings.PostingsWriter;
import io.shardwright.internal.postings.TermInfo;
import io.shardwright.internal.terms.DictionaryWriter;
import io.shardwright.internal.vectors.TermVectorsWriter;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes one field: its terms in order, each after its postings, and then its norms or column. */
public final class FieldWriter {
  private final SegmentWriter segment;
  private final int number;
  private final String name;
  private final FieldType type;
  private final byte @Nullable [] norms;
  private final PostingsWriter postings;
  private final DictionaryWriter dictionary;

  /** Produces a column: keys for a numeric field, and ordinals for a keyword or binary one. */
  public interface ColumnSource {
    void writeTo(ColumnWriter column) throws IOException;
  }

  /** Produces term vectors. */
  public interface VectorSource {
    void writeTo(TermVectorsWriter vectors) throws IOException;
  }

  FieldWriter(
      SegmentWriter segment, int number, String name, FieldType type, byte @Nullable [] norms) {
    this.segment = segment;
    this.number = number;
    this.name = name;
    this.type = type;
    this.norms = norms;
    postings = new PostingsWriter(segment.postings, segment.file, norms);
    dictionary = new DictionaryWriter(segment.terms, segment.index, norms != null);
  }

  /** Returns where the current term's documents go. */
  public PostingsWriter postings() {
    return postings;
  }

  /** Returns the ordinal that the current term gets. */
  public long ordinal() {
    return dictionary.size();
  }

  /** Names the term whose documents were added. One that has none is left out. */
  public void endTerm(byte[] term, int offset, int length) throws IOException {
    TermInfo info = postings.endTerm();
    if (info.docFreq > 0) {
      dictionary.add(term, offset, length, info);
    }
  }

  /** Ends a text field. */
  public void finishText() throws IOException {
    segment.file.endSection(section(SectionNames.POSITIONS));
    endTerms();
    int docCount = NormsFormat.write(requireNonNull(norms), segment.file);
    segment.file.endSection(section(SectionNames.NORMS));
    segment.endField(name, type, dictionary.statistics(docCount));
  }

  /** Adds term vectors to the text field that has just ended. */
  public void writeVectors(VectorSource source) throws IOException {
    TermVectorsWriter vectors = new TermVectorsWriter(segment.file, segment.index);
    source.writeTo(vectors);
    vectors.advance(segment.maxDoc());
    segment.file.endSection(section(SectionNames.TERM_VECTORS));
    segment.index.moveTo(segment.file, section(SectionNames.TERM_VECTORS_INDEX));
  }

  /** Ends a field of any other type. */
  public void finishExact(ColumnSource values) throws IOException {
    endTerms();
    ColumnWriter column = new ColumnWriter(segment.file, segment.index);
    values.writeTo(column);
    int docCount = column.finish();
    segment.file.endSection(section(SectionNames.COLUMN));
    segment.index.moveTo(segment.file, section(SectionNames.COLUMN_INDEX));
    segment.endField(name, type, dictionary.statistics(docCount));
  }

  private void endTerms() throws IOException {
    segment.postings.moveTo(segment.file, section(SectionNames.POSTINGS));
    segment.terms.moveTo(segment.file, section(SectionNames.TERMS));
    segment.index.moveTo(segment.file, section(SectionNames.TERMS_INDEX));
  }

  private String section(String kind) {
    return SectionNames.ofField(kind, number);
  }
}
