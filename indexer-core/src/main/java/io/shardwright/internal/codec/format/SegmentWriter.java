package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.section.DeferredSection;
import io.shardwright.internal.codec.section.SectionWriter;
import io.shardwright.internal.codec.stored.BlockSink;
import io.shardwright.internal.codec.stored.StoredFieldsIndex;
import io.shardwright.internal.codec.terms.DictionaryStatistics;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one segment in a single forward pass: the stored documents, then field after field. */
public final class SegmentWriter implements Closeable {
  /** The most documents in a segment. */
  public static final int MAX_DOCS = Integer.MAX_VALUE - 256;

  final SectionWriter file;
  final DeferredSection postings;
  final DeferredSection terms;
  final DeferredSection index;

  private final String name;
  private final int maxDoc;
  private final ByteBuilder fields = new ByteBuilder();
  private int fieldCount;
  private DocVersions versions;

  /** Produces a segment's blocks of stored documents. */
  public interface StoredSource {
    void writeTo(BlockSink sink) throws IOException;
  }

  /**
   * Starts a segment. The caller closes the stream.
   *
   * @param scratch where large sections wait for their turn, in files that start with the name and
   *     end in {@code .tmp}; null keeps them in memory
   */
  public SegmentWriter(String name, OutputStream out, int maxDoc, @Nullable Directory scratch)
      throws IOException {
    this.name = name;
    this.maxDoc = maxDoc;
    versions = DocVersions.all(maxDoc, DocVersions.FIRST);
    file = new SectionWriter(out);
    postings = new DeferredSection(scratch, name + ".postings.tmp");
    terms = new DeferredSection(scratch, name + ".terms.tmp");
    index = new DeferredSection(scratch, name + ".index.tmp");
  }

  public int maxDoc() {
    return maxDoc;
  }

  /** Gives the documents other versions than the first. */
  public void setVersions(DocVersions versions) {
    this.versions = versions;
  }

  public void writeStored(StoredSource source) throws IOException {
    source.writeTo(StoredFieldsIndex.writer(file, index));
    file.endSection(SectionNames.STORED);
    index.moveTo(file, SectionNames.STORED_INDEX);
  }

  /** Writes the structures that a layout has. */
  public void writeField(String field, FieldLayout layout, FieldSource source) throws IOException {
    byte[] norms = layout.hasNorms() ? source.norms() : null;
    DictionaryStatistics statistics =
        new FieldWriter(this, fieldCount, layout, norms).write(source);
    fields.writeString(field);
    fields.writeString(layout.type().label());
    statistics.write(fields);
    fieldCount++;
  }

  /** Ends the segment, and describes its file. */
  public FileInfo finish() throws IOException {
    versions.writeTo(file);
    file.buffer().writeVInt(maxDoc);
    file.buffer().writeVInt(fieldCount);
    file.writeSection(SectionNames.FIELDS, fields);
    return file.finish(name);
  }

  /** Removes what a failed write left in the scratch directory. */
  @Override
  public void close() throws IOException {
    Closeables.closeAll(List.of(postings, terms, index));
  }
}
