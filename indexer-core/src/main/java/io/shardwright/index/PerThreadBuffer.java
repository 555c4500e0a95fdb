package io.shardwright.index;

import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.index.invert.Inverter;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The part of an {@link IndexingBuffer} that one thread uses at a time. It becomes a segment. */
final class PerThreadBuffer implements Closeable {
  private final Inverter inverter;
  private final DocumentBuffer values = new DocumentBuffer();
  private int[] sequences = new int[16];
  private int count;
  private long reportedMemory;
  private @Nullable OpenSegment segment;

  PerThreadBuffer(Schema schema) {
    inverter = new Inverter(schema, null, 1);
  }

  void add(Document document) throws IOException {
    values.load(document);
    inverter.add(0, values);
  }

  /** Returns whether an add failed halfway, and left a document without a sequence number. */
  boolean hasPartialDocument() {
    return inverter.docCount() != count;
  }

  /** Records the sequence number of the document that was just added. */
  void setSequence(int sequence) {
    if (count == sequences.length) {
      sequences = Arrays.copyOf(sequences, 2 * count);
    }
    sequences[count++] = sequence;
  }

  int sequence(int doc) {
    return sequences[doc];
  }

  /** Returns the memory taken since the last call. */
  long memoryDelta() {
    long before = reportedMemory;
    reportedMemory = inverter.memory() + (long) Integer.BYTES * sequences.length;
    return reportedMemory - before;
  }

  void write(IndexFileDeleter files) throws IOException {
    inverter.flush(
        (shard, maxDoc, content) -> {
          String name = files.newSegmentName();
          FileInfo file;
          try (OutputStream out = files.directory.create(name);
              SegmentWriter writer = new SegmentWriter(name, out, maxDoc, files.directory)) {
            file = content.writeTo(writer);
          }
          segment = files.open(new SegmentEntry(file, maxDoc));
        });
  }

  /** Returns the segment that was written, unless there was no document. */
  @Nullable OpenSegment segment() {
    return segment;
  }

  @Override
  public void close() throws IOException {
    inverter.close();
    if (segment != null) {
      segment.close();
    }
  }
}
