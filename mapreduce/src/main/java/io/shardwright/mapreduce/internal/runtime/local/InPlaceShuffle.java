package io.shardwright.mapreduce.internal.runtime.local;

import static java.util.Objects.requireNonNull;

import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Merger;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.TaskType;
import org.jspecify.annotations.Nullable;

/**
 * Lets a local reducer read its part of each map output where it lies. Hadoop's shuffle would first
 * fetch it into the heap and write it to the same disk again.
 */
public final class InPlaceShuffle implements ShuffleConsumerPlugin<ChunkKey, Chunk> {
  /** Files open at a time. More map outputs than this are first merged in groups. */
  private static final int MERGE_FACTOR = 200;

  private @Nullable Context<ChunkKey, Chunk> context;

  @Override
  public void init(Context<ChunkKey, Chunk> context) {
    this.context = context;
  }

  @Override
  public RawKeyValueIterator run() throws IOException {
    Context<ChunkKey, Chunk> task = requireNonNull(context);
    JobConf job = task.getJobConf();
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    List<Merger.Segment<ChunkKey, Chunk>> parts = new ArrayList<>();
    for (MapOutputFile output : task.getLocalMapFiles().values()) {
      Path file = output.getOutputFile();
      IndexRecord part = locate(disk, file, task.getReduceId().getTaskID().getId());
      parts.add(
          new Merger.Segment<>(
              job, disk, file, part.startOffset, part.partLength, task.getCodec(), true));
      task.getShuffledMapsCounter().increment(1);
      task.getReduceShuffleBytes().increment(part.partLength);
    }
    task.getCopyPhase().complete();
    return Merger.merge(
        job,
        disk,
        ChunkKey.class,
        Chunk.class,
        task.getCodec(),
        parts,
        MERGE_FACTOR,
        new Path(task.getReduceId().toString()),
        new ChunkKey.ByteComparator(),
        task.getReporter(),
        true,
        null,
        task.getSpilledRecordsCounter(),
        task.getMergePhase(),
        TaskType.REDUCE);
  }

  @Override
  public void close() {}

  /** Reads an entry of a map output's index. Hadoop's reader fails on a path with a space in it. */
  private static IndexRecord locate(FileSystem disk, Path output, int reducer) throws IOException {
    try (FSDataInputStream index = disk.open(output.suffix(".index"))) {
      index.seek((long) reducer * MapTask.MAP_OUTPUT_INDEX_RECORD_LENGTH);
      return new IndexRecord(index.readLong(), index.readLong(), index.readLong());
    }
  }
}
