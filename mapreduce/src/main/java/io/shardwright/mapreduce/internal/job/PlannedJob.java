package io.shardwright.mapreduce.internal.job;

import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.input.DocumentInputFormat;
import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import io.shardwright.mapreduce.internal.task.IndexMapper;
import io.shardwright.mapreduce.internal.task.ReshardReducer;
import io.shardwright.mapreduce.internal.task.ShardReducer;
import io.shardwright.mapreduce.internal.task.UpdateReducer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** A build as Hadoop sees it. */
final class PlannedJob extends Job implements DocumentInputFormat.Planned {
  private final List<TaskSplit> mapTasks;

  @SuppressWarnings("deprecation") // Job.getInstance cannot make a subclass.
  PlannedJob(Configuration base, JobSpec spec, Path index, List<TaskSplit> mapTasks)
      throws IOException {
    super(base);
    this.mapTasks = mapTasks;
    Optional<Rebuild> rebuild = spec.settings().rebuild();
    boolean reshards = rebuild.filter(some -> some.kind() == Rebuild.Kind.RESHARD).isPresent();
    conf.setIfUnset(
        MRJobConfig.JOB_NAME,
        "shardwright " + (reshards ? "reshard " : "build ") + spec.output().getName());
    spec.writeTo(conf);

    setInputFormatClass(DocumentInputFormat.class);
    setMapperClass(IndexMapper.class);
    setMapOutputKeyClass(ChunkKey.class);
    setMapOutputValueClass(Chunk.class);
    setPartitionerClass(ChunkKey.ShardPartitioner.class);
    setSortComparatorClass(ChunkKey.ByteComparator.class);
    setReducerClass(
        reshards
            ? ReshardReducer.class
            : rebuild.isPresent() ? UpdateReducer.class : ShardReducer.class);
    setNumReduceTasks(spec.settings().plan().shards());
    setOutputKeyClass(NullWritable.class);
    setOutputValueClass(NullWritable.class);
    setOutputFormatClass(BuildOutputFormat.class);
    FileOutputFormat.setOutputPath(this, index);
    BuildCommitter.configure(conf);
  }

  @Override
  public List<TaskSplit> mapTasks() {
    return mapTasks;
  }
}
