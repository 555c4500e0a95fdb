package io.shardwright.internal.index.invert;

import io.shardwright.internal.codec.stored.BlockCompressor;
import io.shardwright.internal.codec.stored.BlockSink;
import io.shardwright.internal.codec.stored.StoredFieldsEncoder;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One shard's stored documents, compressed as they arrive. */
final class StoredFieldsBuffer {
  private static final int BYTES_PER_BLOCK = 48;

  private record Block(ByteBuilder bytes, int docCount, int rawLength) {}

  private final List<Block> blocks = new ArrayList<>();
  private final StoredFieldsEncoder encoder;
  private long blockBytes;
  private int docCount;

  StoredFieldsBuffer(BlockCompressor compressor) {
    encoder = new StoredFieldsEncoder(compressor, this::keep);
  }

  void add(DocumentBuffer.Value value) {
    encoder.add(value);
  }

  void endDocument() throws IOException {
    encoder.endDocument();
    docCount++;
  }

  int docCount() {
    return docCount;
  }

  long memory() {
    return blockBytes + 2L * encoder.pendingBytes();
  }

  void writeTo(BlockSink sink) throws IOException {
    encoder.flush();
    for (Block block : blocks) {
      sink.addBlock(
          block.bytes().array(), 0, block.bytes().length(), block.docCount(), block.rawLength());
    }
  }

  private void keep(byte[] bytes, int offset, int length, int docs, int rawLength) {
    ByteBuilder copy = new ByteBuilder(length);
    copy.write(bytes, offset, length);
    blocks.add(new Block(copy, docs, rawLength));
    blockBytes += length + BYTES_PER_BLOCK;
  }
}
