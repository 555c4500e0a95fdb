package io.shardwright.mapreduce.internal.task;

import io.shardwright.hadoop.HadoopDirectory;
import io.shardwright.store.Directory;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;

/** Tasks write no records, only files in their attempt's folder, which the committer moves. */
public final class TaskOutput {
  /** The folder of a build's rejects. */
  public static final String REJECTS = "_rejects";

  private TaskOutput() {}

  /** Returns a folder that becomes part of the output if this attempt is the one that commits. */
  static Directory workFolder(TaskInputOutputContext<?, ?, ?, ?> context, String name)
      throws IOException {
    Path work = ((FileOutputCommitter) context.getOutputCommitter()).getWorkPath();
    return HadoopDirectory.unmapped(new Path(work, name), context.getConfiguration());
  }
}
