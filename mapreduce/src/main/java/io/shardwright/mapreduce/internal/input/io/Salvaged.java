package io.shardwright.mapreduce.internal.input.io;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands on all that was decompressed before a truncation. The library's read fills part of the
 * array and then throws, which alone would cost the sound records in that part.
 */
final class Salvaged extends FilterInputStream {
  private final CompressorInputStream source;
  private @Nullable EOFException truncation;

  Salvaged(CompressorInputStream source) {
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
