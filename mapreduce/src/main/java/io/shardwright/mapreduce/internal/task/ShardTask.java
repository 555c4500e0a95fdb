package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.internal.build.InferredTypes;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.ShardWriter;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import io.shardwright.mapreduce.internal.runtime.shuffle.EncryptedDirectory;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageReceiver;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalDirAllocator;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.Reducer;

/** A reducer that makes one shard, also if no document belongs to it, and tells the committer. */
public abstract class ShardTask extends Reducer<ChunkKey, Chunk, NullWritable, NullWritable> {
  /**
   * A finished shard.
   *
   * @param rounded the stored values that lost digits in the output format
   * @param recordCounts what the reducer itself counted
   */
  record Written(ShardWriter.Result shard, long rounded, RecordCounts recordCounts) {}

  @Override
  public final void run(Context context) throws IOException, InterruptedException {
    FailureFiles.guard(
        context,
        shard(context),
        () -> {
          Path scratch = scratchFolder(context);
          try {
            makeShard(
                context,
                EncryptedDirectory.ifWanted(
                    FileDirectory.unmapped(scratch), context.getConfiguration()));
          } finally {
            FileUtil.fullyDelete(scratch.toFile());
          }
        });
  }

  /** Writes the shard. The next messages are its runs. */
  abstract Written write(
      Context context, BuildSettings settings, MessageReceiver messages, ShardOutput output)
      throws IOException, InterruptedException;

  static int shard(Context context) {
    return context.getTaskAttemptID().getTaskID().getId();
  }

  private void makeShard(Context context, Directory scratch)
      throws IOException, InterruptedException {
    BuildSettings settings = JobSpec.from(context.getConfiguration()).settings();
    int shard = shard(context);
    MessageReceiver messages = new MessageReceiver(context);
    InferredTypes types = new InferredTypes();
    while (messages.nextIs(MessageKind.INFERRED_TYPES)) {
      types.addAll(InferredTypes.fromBytes(messages.take()));
    }
    Schema schema = types.resolve(settings.plan());
    RecordCounts recordCounts = new RecordCounts();
    while (messages.nextIs(MessageKind.RECORD_COUNTS)) {
      recordCounts.add(Json.parse("a mapper's counts", messages.take()));
    }
    if (shard == 0) {
      InputChecks.verify(settings, recordCounts, schema);
    }

    String name = ShardInfo.folderName(shard);
    Directory target = TaskOutput.workFolder(context, name);
    Written written =
        write(
            context,
            settings,
            messages,
            new ShardOutput(target, scratch, schema, () -> keepAlive(context)));

    ShardInfo info = ShardInfo.of(name, written.shard().documents(), written.shard().files());
    Optional<ShardResult.Input> input =
        shard == 0 ? Optional.of(new ShardResult.Input(schema, recordCounts)) : Optional.empty();
    new ShardResult(
            info, written.shard().superseded(), written.rounded(), written.recordCounts(), input)
        .write(TaskOutput.workFolder(context, ShardResult.FOLDER));
    context.getCounter(BuildCounter.DOCUMENTS).increment(info.documents());
    context.getCounter(BuildCounter.SUPERSEDED).increment(written.shard().superseded());
    context.getCounter(BuildCounter.INDEX_BYTES).increment(info.bytes());
    context.getCounter(BuildCounter.SHARDS).increment(1);
  }

  /** YARN kills a task that is silent for ten minutes, and a merge can take longer. */
  private static void keepAlive(Context context) {
    context.progress();
    try {
      FailureFiles.checkNotStopped();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path scratchFolder(Context context) throws IOException {
    String name = "scratch-" + context.getTaskAttemptID();
    LocalDirAllocator disks = new LocalDirAllocator(MRConfig.LOCAL_DIR);
    return Locations.toLocal(disks.getLocalPathForWrite(name, context.getConfiguration()));
  }
}
