package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.DuplicateIdException;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.ShardWriter;
import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageReceiver;
import java.io.IOException;

/** Writes one shard of a full build. */
public final class ShardReducer extends ShardTask {
  @Override
  Written write(
      Context context, BuildSettings settings, MessageReceiver messages, ShardOutput output)
      throws IOException, InterruptedException {
    try (ShardWriter writer =
        new ShardWriter(
            output.target(),
            output.scratch(),
            output.schema(),
            settings.plan().duplicates(),
            settings.maxSegments(),
            settings.budgets().reduce(),
            output.progress())) {
      while (messages.nextIs(MessageKind.RUN)) {
        writer.addRun(messages.takeRun());
        output.progress().run();
      }
      ShardFormat.Writer files = settings.format().newWriter(output);
      ShardWriter.Result shard = writer.finish(files);
      return new Written(shard, files.roundedValues(), new RecordCounts());
    } catch (DuplicateIdException e) {
      throw BuildFailure.of(e);
    } catch (FormatLimitException e) {
      throw BuildFailure.of(BuildFailure.Kind.OTHER, Errors.describe(e));
    }
  }
}
