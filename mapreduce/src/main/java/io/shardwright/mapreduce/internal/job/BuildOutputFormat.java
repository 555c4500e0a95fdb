package io.shardwright.mapreduce.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;

/** Names the job's committer. Tasks write files, and no records. */
public final class BuildOutputFormat extends NullOutputFormat<NullWritable, NullWritable> {
  @Override
  public OutputCommitter getOutputCommitter(TaskAttemptContext context) {
    try {
      return new BuildCommitter(context);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
