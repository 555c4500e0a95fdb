package io.shardwright.mapreduce.internal.input.custom;

import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.spi.SourceSplit;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.util.ReflectionUtils;

/** A split of a user's InputFormat. It stays serialized until a task has the user's classes. */
final class InputFormatSplit implements SourceSplit {
  private byte[] bytes = {};
  private FileRange range = new FileRange(InputFile.NONE, 0, 0);
  private List<String> hosts = List.of();
  private List<InputFile> files = List.of();

  /** For {@link #readFields}. */
  InputFormatSplit() {}

  /**
   * Wraps a split.
   *
   * @param range what its records are said to come from
   * @param files the files that it reads; none if they are not known
   */
  InputFormatSplit(InputSplit split, FileRange range, List<InputFile> files)
      throws IOException, InterruptedException {
    bytes = serialize(split);
    this.range = range;
    hosts = List.of(Objects.requireNonNullElse(split.getLocations(), new String[0]));
    this.files = files;
  }

  @Override
  public long length() {
    return range.length();
  }

  @Override
  public long weight() {
    return range.weight();
  }

  @Override
  public List<String> hosts() {
    return hosts;
  }

  @Override
  public boolean isPinned() {
    return !files.isEmpty();
  }

  @Override
  public SplitReader open(TaskAttemptContext context) throws IOException {
    return new InputFormatReader(deserialize(context.getConfiguration()), range, files, context);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
    range.write(out);
    out.writeInt(files.size());
    for (InputFile file : files) {
      file.write(out);
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    bytes = new byte[in.readInt()];
    in.readFully(bytes);
    range = FileRange.read(in);
    files = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      files.add(InputFile.read(in));
    }
  }

  @Override
  public String toString() {
    return range.toString();
  }

  private static byte[] serialize(InputSplit split) throws IOException {
    if (!(split instanceof Writable writable)) {
      throw new InputException(
          "The split class " + split.getClass().getName() + " must implement Writable.");
    }
    DataOutputBuffer out = new DataOutputBuffer();
    Text.writeString(out, split.getClass().getName());
    writable.write(out);
    return Arrays.copyOf(out.getData(), out.getLength());
  }

  private InputSplit deserialize(Configuration conf) throws IOException {
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, bytes.length);
    String name = Text.readString(in);
    try {
      InputSplit split =
          ReflectionUtils.newInstance(conf.getClassByName(name).asSubclass(InputSplit.class), conf);
      ((Writable) split).readFields(in);
      return split;
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "The split class " + name + " was not found. Add its jar with -libjars.", e);
    }
  }
}
