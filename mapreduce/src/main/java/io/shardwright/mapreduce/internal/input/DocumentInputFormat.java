package io.shardwright.mapreduce.internal.input;

import static java.util.Objects.requireNonNull;

import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;

/** Gives mappers the records of files in any format, each with the ordinal of its split. */
public final class DocumentInputFormat extends InputFormat<IntWritable, InputRecord> {
  /** A job that brings its tasks along, so that the input is not listed a second time. */
  public interface Planned {
    List<TaskSplit> mapTasks();
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) {
    List<TaskSplit> tasks = ((Planned) job).mapTasks();
    // A build from a base may have no input. Its reducers still wait for a mapper.
    return new ArrayList<>(tasks.isEmpty() ? List.of(new TaskSplit()) : tasks);
  }

  @Override
  public RecordReader<IntWritable, InputRecord> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader((TaskSplit) split, context);
  }

  private static final class Reader extends RecordReader<IntWritable, InputRecord> {
    private final List<DocumentSplit> splits;
    private final TaskAttemptContext context;
    private final IntWritable ordinal = new IntWritable();
    private @Nullable SplitReader reader;
    private int opened;

    Reader(TaskSplit task, TaskAttemptContext context) {
      splits = task.splits();
      this.context = context;
    }

    @Override
    public void initialize(InputSplit split, TaskAttemptContext task) {}

    @Override
    public boolean nextKeyValue() throws IOException {
      while (reader == null || !reader.next()) {
        close();
        if (opened == splits.size()) {
          return false;
        }
        DocumentSplit split = splits.get(opened++);
        ordinal.set(split.ordinal());
        reader = split.content().open(context);
      }
      return true;
    }

    @Override
    public IntWritable getCurrentKey() {
      return ordinal;
    }

    @Override
    public InputRecord getCurrentValue() {
      return requireNonNull(reader).record();
    }

    @Override
    public float getProgress() throws IOException {
      float done = reader == null ? opened : opened - 1 + reader.progress();
      return done / Math.max(1, splits.size());
    }

    @Override
    public void close() throws IOException {
      SplitReader open = reader;
      reader = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
