package io.shardwright.internal.codec.stored;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdException;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * Compresses blocks and appends a checksum to each. Level 1 is a quarter slower than LZ4 and a
 * third smaller, which the shuffle and the disk win back. It holds native memory until closed.
 */
public final class BlockCompressor implements Closeable {
  private static final int NATIVE_BYTES = 4 * StoredFieldsEncoder.BLOCK_BYTES;

  /** Per thread, since only a collection frees such a buffer and compressors come and go. */
  private static final ThreadLocal<ByteBuffer> NATIVE =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(2 * NATIVE_BYTES));

  private final ZstdCompressCtx context = new ZstdCompressCtx().setLevel(1);
  private final ByteBuilder block = new ByteBuilder();

  /** Returns the block for some bytes. It is valid until the next call. */
  ByteBuilder compress(ByteBuilder raw) {
    int room = Math.toIntExact(Zstd.compressBound(raw.length()));
    block.clear(StoredFieldsEncoder.MAX_RETAINED);
    byte[] bytes = block.reserve(room + Integer.BYTES);
    int length =
        room > NATIVE_BYTES
            ? context.compressByteArray(bytes, 0, room, raw.array(), 0, raw.length())
            : compressOffHeap(raw, bytes, room);
    block.setLength(length);
    block.writeInt(checksum(bytes, 0, length));
    return block;
  }

  /** Checks and unpacks the block at a reader's position. The result ends in a spare word. */
  static byte[] decompress(ByteReader in, int length, int rawLength) throws IOException {
    int start = in.take(length);
    int packedLength = length - Integer.BYTES;
    if (checksum(in.window(), start, packedLength)
        != Words.getInt(in.window(), start + packedLength)) {
      throw in.damaged("a block of stored documents does not match its checksum");
    }
    byte[] raw = new byte[rawLength + Long.BYTES];
    try {
      if (Zstd.decompressByteArray(raw, 0, rawLength, in.window(), start, packedLength)
          != rawLength) {
        throw in.damaged("a block of stored documents has the wrong length");
      }
    } catch (ZstdException e) {
      throw in.damaged("a block of stored documents cannot be unpacked: " + e.getMessage());
    }
    return raw;
  }

  @Override
  public void close() {
    context.close();
  }

  /**
   * While Zstandard works on an array, Java cannot collect garbage. With many threads at it, others
   * would stall, and might run out of memory in a heap that has room.
   */
  private int compressOffHeap(ByteBuilder raw, byte[] target, int room) {
    ByteBuffer buffer = NATIVE.get().put(0, raw.array(), 0, raw.length());
    int length =
        context.compressDirectByteBuffer(buffer, NATIVE_BYTES, room, buffer, 0, raw.length());
    buffer.get(NATIVE_BYTES, target, 0, length);
    return length;
  }

  /**
   * Not CRC-32C on purpose: bytes followed by their own CRC-32C add nothing but their length to an
   * enclosing one, so the checksums of the section and the file would not see a block's content.
   */
  private static int checksum(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}
