package io.shardwright.internal.codec.stored;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.schema.Document;
import io.shardwright.segment.StoredFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads stored documents, one block at a time. */
public final class StoredFieldsReader implements StoredFields {
  private final Slice data;
  private final StoredFieldsIndex index;
  private final ByteReader in;
  private final DocumentBuffer buffer = new DocumentBuffer();
  private final List<String> names = new ArrayList<>();
  private @Nullable ByteReader raw;
  private int block = -1;
  private int nextDoc;

  public StoredFieldsReader(Slice data, StoredFieldsIndex index) {
    this.data = data;
    this.index = index;
    this.in = data.reader();
  }

  @Override
  public Document document(int doc, Predicate<String> fields) throws IOException {
    DocumentBuffer values = read(doc);
    values.removeIf(value -> !fields.test(value.field()));
    return values.toDocument();
  }

  /** Returns a document's values. They are valid until the next read. */
  public DocumentBuffer read(int doc) throws IOException {
    int wanted = index.find(doc);
    ByteReader values = raw;
    if (wanted != block || values == null) {
      in.seek(index.start(wanted));
      byte[] bytes = BlockCompressor.decompress(in, index.length(wanted), index.rawLength(wanted));
      values =
          Slice.of(data.input().description(), bytes).part(0, index.rawLength(wanted)).reader();
      raw = values;
      block = wanted;
      nextDoc = Integer.MAX_VALUE;
    }
    if (doc < nextDoc) {
      values.seek(0);
      names.clear();
      nextDoc = index.firstDoc(block);
    }
    for (; nextDoc <= doc; nextDoc++) {
      decode(values);
    }
    return buffer;
  }

  /**
   * Passes all live documents on, for a merge. A block goes to {@code blocks} as it is, unless it
   * has a deleted document or is so small that it compresses badly; then its documents go through
   * {@code encoder}, which must lead to the same place.
   */
  public void copyTo(
      BlockSink blocks, StoredFieldsEncoder encoder, BitSet deleted, Runnable progress)
      throws IOException {
    int nextDeleted = deleted.nextSetBit(0);
    for (int number = 0; number < index.size(); number++) {
      int first = index.firstDoc(number);
      int end = index.firstDoc(number + 1);
      if ((nextDeleted < 0 || nextDeleted >= end)
          && index.rawLength(number) >= StoredFieldsEncoder.BLOCK_BYTES / 2) {
        encoder.flush();
        in.seek(index.start(number));
        int start = in.take(index.length(number));
        blocks.addBlock(
            in.window(), start, index.length(number), end - first, index.rawLength(number));
      } else {
        for (int doc = deleted.nextClearBit(first);
            doc < end;
            doc = deleted.nextClearBit(doc + 1)) {
          DocumentBuffer values = read(doc);
          for (int i = 0; i < values.size(); i++) {
            encoder.add(values.get(i));
          }
          encoder.endDocument();
        }
        nextDeleted = deleted.nextSetBit(end);
      }
      progress.run();
    }
  }

  private void decode(ByteReader values) throws IOException {
    buffer.clear();
    for (int tag = values.readVInt();
        tag != StoredFieldsEncoder.END_OF_DOCUMENT;
        tag = values.readVInt()) {
      int name = (tag >>> StoredFieldsEncoder.NAME_SHIFT) - 1;
      if (name == names.size()) {
        names.add(values.readString());
      }
      DocumentBuffer.Value value =
          buffer.add(names.get(name)).setInList((tag & StoredFieldsEncoder.IN_LIST) != 0);
      ValueKind kind = ValueKind.ofCode(tag & StoredFieldsEncoder.KIND_MASK);
      switch (kind) {
        case STRING, DECIMAL, BYTES -> {
          int length = values.readVInt();
          int start = values.take(length);
          value.setRange(kind, values.window(), start, length);
        }
        case LONG, BOOLEAN -> value.setNumber(kind, values.readZigZag(), 0);
        case DOUBLE -> value.setNumber(kind, values.readLong(), 0);
        case DATE -> value.setNumber(kind, values.readZigZag(), values.readVInt());
      }
    }
  }
}
