package io.shardwright.internal.codec.format;

import io.shardwright.segment.Column;
import io.shardwright.segment.Norms;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.StoredFields;
import io.shardwright.segment.TermPositions;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A segment together with its deletions as of one moment. */
public final class SegmentView implements SegmentReader {
  private final Segment segment;
  private final BitSet deleted;
  private final int numDocs;

  /** Creates a view. The deletions must not change afterwards. */
  public SegmentView(Segment segment, BitSet deleted) {
    this.segment = segment;
    this.deleted = deleted;
    numDocs = segment.maxDoc() - deleted.cardinality();
  }

  public Segment segment() {
    return segment;
  }

  /** Returns the deleted documents, for reading only. */
  public BitSet deleted() {
    return deleted;
  }

  @Override
  public int maxDoc() {
    return segment.maxDoc();
  }

  @Override
  public int numDocs() {
    return numDocs;
  }

  @Override
  public boolean isLive(int doc) {
    return !deleted.get(doc);
  }

  @Override
  public long version(int doc) throws IOException {
    return segment.versions().get(doc);
  }

  @Override
  public @Nullable Terms terms(String name) {
    SegmentField field = segment.field(name);
    return field == null ? null : field.dictionary();
  }

  @Override
  public @Nullable Norms norms(String name) throws IOException {
    SegmentField field = segment.field(name);
    return field == null || !field.layout().hasNorms() ? null : field.norms();
  }

  @Override
  public @Nullable Column column(String name) throws IOException {
    SegmentField field = segment.field(name);
    return field == null || !field.layout().hasColumn() ? null : field.column();
  }

  @Override
  public StoredFields storedFields() throws IOException {
    return segment.stored();
  }

  @Override
  public List<TermPositions> termVector(int doc, String name) throws IOException {
    Objects.checkIndex(doc, maxDoc());
    SegmentField field = segment.field(name);
    return field == null || !field.layout().hasTermVectors()
        ? List.of()
        : field.termVectors().terms(doc, field.dictionary().cursor());
  }

  @Override
  public Map<String, Long> sectionSizes() {
    return segment.sectionSizes();
  }
}
