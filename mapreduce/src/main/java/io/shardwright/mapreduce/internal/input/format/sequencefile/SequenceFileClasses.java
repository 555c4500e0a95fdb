package io.shardwright.mapreduce.internal.input.format.sequencefile;

import static java.util.Objects.requireNonNull;

import io.shardwright.mapreduce.internal.input.io.BlockBuffer;
import io.shardwright.mapreduce.internal.input.io.Compression;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** The classes that a SequenceFile names: its key, its value and its codec. */
final class SequenceFileClasses {
  private static final Map<String, Compression> CODECS =
      Map.of(
          "DefaultCodec",
          Compression.DEFLATE,
          "DeflateCodec",
          Compression.DEFLATE,
          "GzipCodec",
          Compression.GZIP,
          "BZip2Codec",
          Compression.BZIP2,
          "ZStandardCodec",
          Compression.ZSTD,
          "SnappyCodec",
          Compression.SNAPPY,
          "Lz4Codec",
          Compression.LZ4);

  private final Writable key;
  private final Writable value;
  private final @Nullable Compression compression;
  private final @Nullable CompressionCodec customCodec;
  private final DataInputBuffer in = new DataInputBuffer();

  SequenceFileClasses(SequenceFileHeader header, Configuration conf) {
    key = create(header.keyClass(), Writable.class, conf);
    value = create(header.valueClass(), Writable.class, conf);
    compression =
        header.codec().isEmpty()
            ? Compression.NONE
            : CODECS.get(header.codec().replace("org.apache.hadoop.io.compress.", ""));
    customCodec = compression == null ? create(header.codec(), CompressionCodec.class, conf) : null;
  }

  /** A file names the class, so none of its code runs until it is known to be of the right kind. */
  private static <T> T create(String name, Class<T> kind, Configuration conf) {
    try {
      Class<? extends T> type = Class.forName(name, false, conf.getClassLoader()).asSubclass(kind);
      return type.equals(NullWritable.class)
          ? kind.cast(NullWritable.get())
          : ReflectionUtils.newInstance(type, conf);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new BadRecordException(
          "the SequenceFile needs the class " + name + "; add its jar with -libjars");
    } catch (RuntimeException e) {
      throw new BadRecordException(
          "the SequenceFile's class "
              + name
              + " is no "
              + kind.getSimpleName()
              + " that can be created");
    }
  }

  void decompress(byte[] bytes, int from, int length, BlockBuffer target) throws IOException {
    InputStream compressed = new ByteArrayInputStream(bytes, from, length);
    target.load(
        compression != null
            ? compression.decompress(compressed)
            : LibraryCalls.stream(() -> requireNonNull(customCodec).createInputStream(compressed)));
  }

  Writable readKey(byte[] bytes, int from, int length) throws IOException {
    return read(key, bytes, from, length);
  }

  Writable readValue(byte[] bytes, int from, int length) throws IOException {
    return read(value, bytes, from, length);
  }

  private Writable read(Writable target, byte[] bytes, int from, int length) throws IOException {
    in.reset(bytes, from, length);
    int claimed =
        target instanceof Text
            ? WritableUtils.readVInt(in)
            : target instanceof BytesWritable ? in.readInt() : 0;
    if (claimed < 0 || claimed > length) {
      throw new IOException("a key or value claims to be " + claimed + " bytes long");
    }
    in.reset(bytes, from, length);
    try {
      LibraryCalls.call(
          () -> {
            target.readFields(in);
            return target;
          });
    } catch (StackOverflowError e) {
      // Other Writables recurse as their bytes tell them to.
      throw new IOException("a key or value is nested too deeply");
    }
    if (in.available() > 0) {
      throw new IOException("a key or value is shorter than its record");
    }
    return target;
  }
}
