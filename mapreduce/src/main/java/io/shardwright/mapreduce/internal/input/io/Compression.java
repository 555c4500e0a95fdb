package io.shardwright.mapreduce.internal.input.io;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/**
 * Compressed streams. None needs Hadoop's native library, and each throws at a truncation. Those
 * that can be concatenated are read to the last member.
 */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  ZSTD,
  XZ,
  /** This and the next are as the tools {@code lz4} and {@code snzip} write them. */
  LZ4_FRAMED,
  SNAPPY_FRAMED,
  /** This and the next two are as Hadoop's codecs write them, with no magic number. */
  DEFLATE,
  SNAPPY,
  LZ4;

  /** How many bytes {@link #of} needs. */
  static final int MAGIC_LENGTH = 10;

  private static final Pattern SUFFIX =
      Pattern.compile("(?i)\\.(gz|gzip|bz2|zst|zstd|xz|deflate|snappy|lz4)$");
  private static final int BUFFER_SIZE = 32 << 10;
  private static final int XZ_MEMORY_KILOBYTES = 128 << 10;

  /** Returns a file's name without the suffix of a compression. */
  public static String withoutSuffix(String name) {
    return SUFFIX.matcher(name).replaceFirst("");
  }

  /** Tells a file's compression from its first bytes or, failing that, from its name. */
  static Compression of(byte[] start, String name) {
    if (ByteSearch.startsWith(start, "\u001F\u008B")) {
      return GZIP;
    }
    if (ByteSearch.startsWith(start, "BZh")
        && (ByteSearch.startsWith(start, 4, start.length, "1AY&SY")
            || ByteSearch.startsWith(start, 4, start.length, "\u0017rE8P"))) {
      return BZIP2;
    }
    // The second form is a skippable frame, with which parallel compressors begin.
    if (ByteSearch.startsWith(start, "(\u00B5/\u00FD")
        || ByteSearch.startsWith(start, 1, start.length, "*M\u0018")) {
      return ZSTD;
    }
    if (ByteSearch.startsWith(start, "\u00FD7zXZ")) {
      return XZ;
    }
    if (ByteSearch.startsWith(start, "\4\"M\u0018")) {
      return LZ4_FRAMED;
    }
    if (ByteSearch.startsWith(start, "\u00FF\6\0\0sNaPpY")) {
      return SNAPPY_FRAMED;
    }
    if (name.endsWith(".deflate") && ByteSearch.startsWith(start, "x")) {
      return DEFLATE;
    }
    if (!startsAsHadoopChunks(start)) {
      return NONE;
    }
    return name.endsWith(".snappy") ? SNAPPY : name.endsWith(".lz4") ? LZ4 : NONE;
  }

  /**
   * Returns whether bytes begin with a length below 128 MB: Hadoop makes a block of each large
   * write. Neither text nor a raw LZ4 block begins so.
   */
  public static boolean startsAsHadoopChunks(byte[] start) {
    return start.length > 0 && (start[0] & 0xFF) < 8;
  }

  public InputStream decompress(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case DEFLATE -> new ConcatenatedZlibStream(new BufferedInputStream(in, BUFFER_SIZE));
      case SNAPPY -> new HadoopChunks(in, new SnappyDecompressor());
      case LZ4 -> new HadoopChunks(in, new Lz4Decompressor());
      default -> LibraryCalls.stream(() -> openLibrary(in));
    };
  }

  private InputStream openLibrary(InputStream in) throws IOException {
    return switch (this) {
      case GZIP ->
          new PartialReadStream(
              new GzipCompressorInputStream(new BufferedInputStream(in, BUFFER_SIZE), true));
      case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER_SIZE), true);
      case ZSTD -> new ZstdInputStreamNoFinalizer(in);
      case XZ -> new XZInputStream(new BufferedInputStream(in, BUFFER_SIZE), XZ_MEMORY_KILOBYTES);
      case LZ4_FRAMED ->
          new FramedLZ4CompressorInputStream(new BufferedInputStream(in, BUFFER_SIZE), true);
      default -> new FramedSnappyCompressorInputStream(new BufferedInputStream(in, BUFFER_SIZE));
    };
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace("_framed", "");
  }

  /**
   * Hands on all that was decompressed before a truncation. The library's read fills part of the
   * array and then throws, which alone would cost the sound records in that part.
   */
  private static final class PartialReadStream extends FilterInputStream {
    private final CompressorInputStream source;
    private @Nullable EOFException truncation;

    PartialReadStream(CompressorInputStream source) {
      super(source);
      this.source = source;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (truncation != null) {
        throw truncation;
      }
      long before = source.getBytesRead();
      try {
        return source.read(target, offset, length);
      } catch (EOFException e) {
        if (source.getBytesRead() == before) {
          throw e;
        }
        truncation = e;
        return (int) (source.getBytesRead() - before);
      }
    }
  }

  /**
   * Concatenated zlib streams, as {@code hadoop fs -getmerge} leaves them and Hadoop reads them.
   * Java's own class stops after the first, in silence.
   */
  private static final class ConcatenatedZlibStream extends InflaterInputStream {
    ConcatenatedZlibStream(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count;
      do {
        count = super.read(target, offset, length);
      } while (count < 0 && startNextMember());
      return count;
    }

    private boolean startNextMember() throws IOException {
      if (!inf.finished()) {
        throw new ZipException("it needs a preset dictionary");
      }
      int unused = inf.getRemaining();
      if (unused == 0) {
        len = in.read(buf);
        unused = len;
      }
      if (unused < 0) {
        return false;
      }
      inf.reset();
      inf.setInput(buf, len - unused, unused);
      return true;
    }
  }
}
