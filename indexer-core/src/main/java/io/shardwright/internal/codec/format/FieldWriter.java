package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.column.ColumnWriter;
import io.shardwright.internal.codec.column.NormsFormat;
import io.shardwright.internal.codec.postings.PostingsWriter;
import io.shardwright.internal.codec.postings.TermInfo;
import io.shardwright.internal.codec.terms.DictionaryStatistics;
import io.shardwright.internal.codec.terms.DictionaryWriter;
import io.shardwright.internal.codec.termvectors.TermVectorsWriter;
import io.shardwright.internal.document.FieldLayout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes one field's sections. Their order is part of the file format. */
public final class FieldWriter {
  private final SegmentWriter segment;
  private final int number;
  private final FieldLayout layout;
  private final byte @Nullable [] norms;
  private final PostingsWriter postings;
  private final DictionaryWriter dictionary;

  FieldWriter(SegmentWriter segment, int number, FieldLayout layout, byte @Nullable [] norms) {
    this.segment = segment;
    this.number = number;
    this.layout = layout;
    this.norms = norms;
    postings = new PostingsWriter(segment.postings, segment.file, norms);
    dictionary = new DictionaryWriter(segment.terms, segment.index, layout.hasPositions());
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

  DictionaryStatistics write(FieldSource source) throws IOException {
    source.writeTerms(this);
    if (layout.hasPositions()) {
      segment.file.endSection(section(SectionNames.POSITIONS));
    }
    segment.postings.moveTo(segment.file, section(SectionNames.POSTINGS));
    segment.terms.moveTo(segment.file, section(SectionNames.TERMS));
    segment.index.moveTo(segment.file, section(SectionNames.TERMS_INDEX));
    int docCount = 0;
    if (norms != null) {
      docCount = NormsFormat.write(norms, segment.file);
      segment.file.endSection(section(SectionNames.NORMS));
    }
    if (layout.hasColumn()) {
      ColumnWriter column = new ColumnWriter(segment.file, segment.index);
      source.writeColumn(column);
      docCount = column.finish();
      endIndexedSection(SectionNames.COLUMN, SectionNames.COLUMN_INDEX);
    }
    if (layout.hasTermVectors()) {
      TermVectorsWriter vectors = new TermVectorsWriter(segment.file, segment.index);
      source.writeTermVectors(vectors);
      vectors.advance(segment.maxDoc());
      endIndexedSection(SectionNames.TERM_VECTORS, SectionNames.TERM_VECTORS_INDEX);
    }
    return dictionary.statistics(docCount);
  }

  private void endIndexedSection(String data, String index) throws IOException {
    segment.file.endSection(section(data));
    segment.index.moveTo(segment.file, section(index));
  }

  private String section(String kind) {
    return SectionNames.ofField(kind, number);
  }
}
