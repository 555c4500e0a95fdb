package io.shardwright.mapreduce.internal.input.format.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.shardwright.mapreduce.internal.input.io.Compression;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Decompresses pages up to a size limit, and without Hadoop's codecs, some of which are native. */
final class PageCodecs implements CompressionCodecFactory {
  private final int maxSize;

  PageCodecs(int maxSize) {
    this.maxSize = maxSize;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        if (codec == CompressionCodecName.UNCOMPRESSED) {
          return page;
        }
        return BytesInput.from(decompressPage(codec, page.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] page = new byte[compressedSize];
        input.get(page);
        output.put(decompressPage(codec, page, size));
      }

      @Override
      public void release() {}
    };
  }

  private byte[] decompressPage(CompressionCodecName codec, byte[] page, int size)
      throws IOException {
    if (size < 0 || size > maxSize) {
      throw new IOException(
          "a page is larger than the limit of " + maxSize + " bytes; raise --max-record-size");
    }
    byte[] bytes = new byte[size];
    InputStream in = new ByteArrayInputStream(page);
    int length =
        size == 0
            ? 0
            : switch (codec) {
              case UNCOMPRESSED -> fill(in, bytes);
              case SNAPPY -> fill(new SnappyDecompressor(), page, bytes);
              case LZ4_RAW -> fill(new Lz4Decompressor(), page, bytes);
              case LZ4 ->
                  Compression.startsAsHadoopChunks(page)
                      ? fill(Compression.LZ4.decompress(in), bytes)
                      : fill(new Lz4Decompressor(), page, bytes);
              case GZIP -> fill(Compression.GZIP.decompress(in), bytes);
              case ZSTD -> fill(Compression.ZSTD.decompress(in), bytes);
              case BROTLI -> fill(new BrotliInputStream(in), bytes);
              default ->
                  throw new IOException(
                      "the codec " + codec + " is not supported; write the file with another");
            };
    if (length != size) {
      throw new EOFException("a page is shorter than its header says");
    }
    return bytes;
  }

  private static int fill(Decompressor decompressor, byte[] page, byte[] bytes) {
    return decompressor.decompress(page, 0, page.length, bytes, 0, bytes.length);
  }

  private static int fill(InputStream stream, byte[] bytes) throws IOException {
    try (InputStream in = stream) {
      return in.readNBytes(bytes, 0, bytes.length);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Input is only read");
  }

  @Override
  public void release() {}
}
