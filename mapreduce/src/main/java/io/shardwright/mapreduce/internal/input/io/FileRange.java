package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The bytes of a file from a start to before an end. */
public record FileRange(InputFile file, long start, long end) {
  /** What opening a file costs, as the bytes that could be indexed in that time. */
  private static final long FILE_WEIGHT = 4 << 10;

  private static final int COMPRESSED_WEIGHT = 4;

  public static FileRange read(DataInput in) throws IOException {
    return new FileRange(InputFile.read(in), in.readLong(), in.readLong());
  }

  public void write(DataOutput out) throws IOException {
    file.write(out);
    out.writeLong(start);
    out.writeLong(end);
  }

  /** Returns how many times larger a file's content is taken to be, by its name. */
  public static int expansion(InputFile file) {
    String name = file.path().getName();
    return Compression.withoutSuffix(name).equals(name) ? 1 : COMPRESSED_WEIGHT;
  }

  public long length() {
    return end - start;
  }

  /** Returns an estimate of the work, in bytes of plain input. */
  public long weight() {
    return Math.max(FILE_WEIGHT, length() * expansion(file));
  }

  @Override
  public String toString() {
    return file.path() + ":" + start + "+" + length();
  }
}
