package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.spi.SourceSplit;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * A source's split with its place in the input. Hadoop sorts splits by size, so each carries its
 * ordinal; that and the order within the split are input order.
 */
public record DocumentSplit(int ordinal, SourceSplit content) {
  public static DocumentSplit read(DataInput in) throws IOException {
    int ordinal = in.readInt();
    String name = Text.readString(in);
    SourceSplit content;
    try {
      content =
          ReflectionUtils.newInstance(Class.forName(name).asSubclass(SourceSplit.class), null);
    } catch (ClassNotFoundException e) {
      throw new IOException("The job's jar lacks the split class " + name + ".", e);
    }
    content.readFields(in);
    return new DocumentSplit(ordinal, content);
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(ordinal);
    Text.writeString(out, content.getClass().getName());
    content.write(out);
  }

  /** Opens the split outside a task. */
  public SplitReader open(Configuration conf) throws IOException {
    return content.open(new TaskAttemptContextImpl(conf, new TaskAttemptID()));
  }

  public long length() {
    return content.length();
  }

  public long weight() {
    return content.weight();
  }

  @Override
  public String toString() {
    return content.toString();
  }
}
