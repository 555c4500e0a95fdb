package io.shardwright.internal.export.lucene;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.IOException;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.codecs.compressing.CompressionMode;
import org.apache.lucene.codecs.compressing.Compressor;
import org.apache.lucene.codecs.compressing.Decompressor;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.lucene90.compressing.Lucene90CompressingStoredFieldsFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.ArrayUtil;

/**
 * Lucene's default format of stored fields, written with a quicker LZ4 encoder than its own, which
 * would take a quarter of a reducer's time. Any Lucene reads it. A compressed chunk is:
 *
 * <pre>
 * vint dictionary length | vint block length | vint compressed length of each | their LZ4 bytes
 * </pre>
 *
 * <p>This encoder takes no dictionary, so that is empty. In return the blocks are longer: a reader
 * unpacks as many bytes for a document as it would with a dictionary.
 */
final class FastStoredFieldsFormat extends CompressionMode {
  // A reader takes these four for granted in the mode BEST_SPEED.
  private static final String NAME = "Lucene90StoredFieldsFastData";
  private static final int CHUNK_BYTES = 80 << 10;
  private static final int CHUNK_DOCUMENTS = 1024;
  private static final int INDEX_BLOCK_SHIFT = 10;

  private static final int BLOCKS = 7;

  private FastStoredFieldsFormat() {}

  static StoredFieldsWriter writer(Directory files, SegmentInfo segment, IOContext context)
      throws IOException {
    segment.putAttribute(
        Lucene90StoredFieldsFormat.MODE_KEY, Lucene90StoredFieldsFormat.Mode.BEST_SPEED.name());
    return new Lucene90CompressingStoredFieldsFormat(
            NAME, new FastStoredFieldsFormat(), CHUNK_BYTES, CHUNK_DOCUMENTS, INDEX_BLOCK_SHIFT)
        .fieldsWriter(files, segment, context);
  }

  @Override
  public Compressor newCompressor() {
    return new Encoder();
  }

  @Override
  public Decompressor newDecompressor() {
    return Lucene90StoredFieldsFormat.BEST_SPEED_MODE.newDecompressor();
  }

  private static final class Encoder extends Compressor {
    private final Lz4Compressor lz4 = new Lz4Compressor();
    private byte[] block = {};
    private byte[] packed = {};

    @Override
    public void compress(ByteBuffersDataInput chunk, DataOutput out) throws IOException {
      int length = Math.toIntExact(chunk.length() - chunk.position());
      int blockLength = length / BLOCKS + 1;
      block = ArrayUtil.growNoCopy(block, blockLength);
      packed = ArrayUtil.growNoCopy(packed, 1 + BLOCKS * lz4.maxCompressedLength(blockLength));
      out.writeVInt(0);
      out.writeVInt(blockLength);

      // In LZ4, a zero token stands for no bytes at all.
      packed[0] = 0;
      out.writeVInt(1);
      int end = 1;
      for (int left = length; left > 0; left -= blockLength) {
        int count = Math.min(left, blockLength);
        chunk.readBytes(block, 0, count);
        int size = lz4.compress(block, 0, count, packed, end, packed.length - end);
        out.writeVInt(size);
        end += size;
      }
      out.writeBytes(packed, end);
    }

    @Override
    public void close() {}
  }
}
