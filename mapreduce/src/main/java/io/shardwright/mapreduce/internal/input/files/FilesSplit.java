package io.shardwright.mapreduce.internal.input.files;

import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.SourceSplit;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;

/** A range of a large file, or consecutive small files. */
public final class FilesSplit implements SourceSplit {
  private final List<FileRange> ranges;
  private final List<String> hosts;

  /** Creates an empty split, for {@link #readFields}. */
  public FilesSplit() {
    this(new ArrayList<>(), List.of());
  }

  FilesSplit(List<FileRange> ranges, List<String> hosts) {
    this.ranges = ranges;
    this.hosts = hosts;
  }

  public List<FileRange> ranges() {
    return List.copyOf(ranges);
  }

  @Override
  public long length() {
    return ranges.stream().mapToLong(FileRange::length).sum();
  }

  @Override
  public long weight() {
    return ranges.stream().mapToLong(FileRange::weight).sum();
  }

  @Override
  public List<String> hosts() {
    return hosts;
  }

  @Override
  public SplitReader open(TaskAttemptContext context) {
    return new Reader(context.getConfiguration());
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(ranges.size());
    for (FileRange range : ranges) {
      range.write(out);
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    ranges.clear();
    for (int count = in.readInt(); count > 0; count--) {
      ranges.add(FileRange.read(in));
    }
  }

  @Override
  public String toString() {
    String more = ranges.size() > 1 ? " and " + (ranges.size() - 1) + " more files" : "";
    return ranges.isEmpty() ? "no input" : ranges.get(0) + more;
  }

  /** Reads the ranges one after another. */
  private final class Reader implements SplitReader {
    private final Configuration conf;
    private final InputOptions options;
    private final Iterator<FileRange> remaining = ranges.iterator();
    private final long length = length();
    private final InputRecord record;
    private @Nullable FileRangeReader current;
    private long finishedBytes;

    Reader(Configuration conf) {
      this.conf = conf;
      options = InputOptions.from(conf);
      record = new InputRecord(options);
    }

    @Override
    public boolean next() throws IOException {
      while (current == null || !current.next()) {
        close();
        if (!remaining.hasNext()) {
          record.setBytesRead(length);
          return false;
        }
        current = new FileRangeReader(remaining.next(), conf, options, record);
      }
      record.setBytesRead(Math.max(record.bytesRead(), finishedBytes + current.bytesRead()));
      return true;
    }

    @Override
    public InputRecord record() {
      return record;
    }

    @Override
    public float progress() {
      return length == 0 ? 1 : (float) record.bytesRead() / (float) length;
    }

    @Override
    public void close() throws IOException {
      if (current != null) {
        finishedBytes += current.length();
        current.close();
        current = null;
      }
    }
  }
}
