package io.shardwright.internal.codec.stored;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Collects documents into blocks. */
public final class StoredFieldsEncoder {
  /** A block ends with the document that takes it to this many bytes. */
  public static final int BLOCK_BYTES = 32 << 10;

  static final int MAX_RETAINED = 8 * BLOCK_BYTES;
  static final int END_OF_DOCUMENT = 0;
  static final int KIND_MASK = 7;
  static final int IN_LIST = 8;
  static final int NAME_SHIFT = 4;

  private final BlockCompressor compressor;
  private final BlockSink sink;
  private final ByteBuilder raw = new ByteBuilder();
  private final Map<String, Integer> names = new HashMap<>();
  private int docCount;

  public StoredFieldsEncoder(BlockCompressor compressor, BlockSink sink) {
    this.compressor = compressor;
    this.sink = sink;
  }

  /** Adds a value to the current document. */
  public void add(DocumentBuffer.Value value) {
    Integer known = names.get(value.field());
    int name = known == null ? names.size() + 1 : known;
    raw.writeVInt(name << NAME_SHIFT | (value.inList() ? IN_LIST : 0) | value.kind().code());
    if (known == null) {
      names.put(value.field(), name);
      raw.writeString(value.field());
    }
    switch (value.kind()) {
      case STRING, DECIMAL, BYTES -> {
        raw.writeVInt(value.length());
        raw.write(value.bytes(), value.offset(), value.length());
      }
      case LONG, BOOLEAN -> raw.writeZigZag(value.number());
      case DOUBLE -> raw.writeLong(value.number());
      case DATE -> {
        raw.writeZigZag(value.number());
        raw.writeVInt(value.nanos());
      }
    }
  }

  public void endDocument() throws IOException {
    raw.write(END_OF_DOCUMENT);
    docCount++;
    if (raw.length() >= BLOCK_BYTES) {
      flush();
    }
  }

  /** Returns the number of bytes that wait for their block to fill. */
  public int pendingBytes() {
    return raw.length();
  }

  /** Ends the current block, if it has a document. */
  public void flush() throws IOException {
    if (docCount > 0) {
      ByteBuilder block = compressor.compress(raw);
      sink.addBlock(block.array(), 0, block.length(), docCount, raw.length());
      raw.clear(MAX_RETAINED);
      names.clear();
      docCount = 0;
    }
  }
}
