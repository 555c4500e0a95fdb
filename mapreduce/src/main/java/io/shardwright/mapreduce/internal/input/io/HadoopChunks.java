package io.shardwright.mapreduce.internal.input.io;

import io.airlift.compress.Decompressor;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Hadoop's framing of Snappy and LZ4: a block's length, then chunks that each have theirs. Hadoop's
 * own reader allocates whatever a length says, and takes a truncation for the end.
 */
final class HadoopChunks extends ChunkStream {
  private static final int MAX_CHUNK_SIZE = 16 << 20;

  private final DataInputStream in;
  private final Decompressor decompressor;
  private final BlockBuffer output = new BlockBuffer(MAX_CHUNK_SIZE);
  private int leftInBlock;

  HadoopChunks(InputStream in, Decompressor decompressor) {
    this.in = new DataInputStream(in);
    this.decompressor = decompressor;
  }

  @Override
  @Nullable ByteBuffer nextChunk() throws IOException {
    while (leftInBlock == 0) {
      int first = in.read();
      if (first < 0) {
        return null;
      }
      leftInBlock = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
    }
    int size = in.readInt();
    if (leftInBlock < 0 || size <= 0 || size > MAX_CHUNK_SIZE) {
      throw new IOException("a compressed chunk has an impossible length");
    }
    byte[] compressed = new byte[size];
    in.readFully(compressed);
    byte[] bytes = output.resize(Math.min(leftInBlock, MAX_CHUNK_SIZE));
    int length =
        LibraryCalls.call(
            () -> decompressor.decompress(compressed, 0, size, bytes, 0, output.length()));
    leftInBlock -= length;
    return ByteBuffer.wrap(bytes, 0, length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
