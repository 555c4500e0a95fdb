package io.shardwright.mapreduce.internal.input.format.avro;

import io.airlift.compress.snappy.SnappyDecompressor;
import io.shardwright.mapreduce.internal.input.io.BlockBuffer;
import io.shardwright.mapreduce.internal.input.io.Compression;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Decompresses a block with any of the codecs that Avro specifies, up to a size limit. */
final class AvroCodec {
  private static final Map<String, Compression> STREAMS =
      Map.of("bzip2", Compression.BZIP2, "xz", Compression.XZ, "zstandard", Compression.ZSTD);

  private final String name;
  private final BlockBuffer block;

  AvroCodec(String name, int maxSize) {
    this.name = name;
    block = new BlockBuffer(maxSize);
  }

  /** Points a cursor at a block's values. */
  void open(byte[] bytes, int from, int length, AvroCursor cursor) throws IOException {
    if (name.equals("null")) {
      cursor.reset(bytes, from, from + length);
      return;
    }
    InputStream compressed = new ByteArrayInputStream(bytes, from, length);
    Compression stream = STREAMS.get(name);
    if (stream != null) {
      block.load(stream.decompress(compressed));
    } else if (name.equals("deflate")) {
      inflate(compressed);
    } else if (name.equals("snappy")) {
      decompressSnappy(bytes, from, length - Integer.BYTES);
    } else {
      throw new IOException("its codec '" + name + "' is not one of Avro's");
    }
    cursor.reset(block.bytes(), 0, block.length());
  }

  private void inflate(InputStream compressed) throws IOException {
    Inflater inflater = new Inflater(true);
    try {
      block.load(new InflaterInputStream(compressed, inflater, 16 << 10));
    } finally {
      inflater.end();
    }
  }

  private void decompressSnappy(byte[] bytes, int from, int length) throws IOException {
    if (length < 0) {
      throw new EOFException();
    }
    byte[] target =
        block.resize(
            LibraryCalls.call(() -> SnappyDecompressor.getUncompressedLength(bytes, from)));
    LibraryCalls.call(
        () -> new SnappyDecompressor().decompress(bytes, from, length, target, 0, block.length()));
    CRC32 checksum = new CRC32();
    checksum.update(block.bytes(), 0, block.length());
    if ((int) checksum.getValue() != ByteBuffer.wrap(bytes).getInt(from + length)) {
      throw new IOException("its checksum is wrong");
    }
  }
}
