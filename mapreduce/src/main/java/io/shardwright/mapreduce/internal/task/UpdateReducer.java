package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.build.BaseShard;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.ShardUpdater;
import io.shardwright.internal.build.UpdateResolver;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageReceiver;
import java.io.IOException;
import java.util.OptionalInt;

/** Applies one shard's changes to that shard of the base, and rejects those that fail. */
public final class UpdateReducer extends ShardTask {
  @Override
  Written write(
      Context context, BuildSettings settings, MessageReceiver messages, ShardOutput output)
      throws IOException, InterruptedException {
    Rebuild rebuild = settings.rebuild().orElseThrow();
    BaseShard base =
        new BaseReader(rebuild, context.getConfiguration())
            .shard(shard(context), output.progress());
    try (ShardUpdater updater = new ShardUpdater(base, output, settings.budgets().reduce())) {
      while (messages.nextIs(MessageKind.RUN)) {
        updater.addRun(messages.takeRun());
        output.progress().run();
      }
      UpdateResolver resolver = updater.resolve(settings.plan().version());
      RecordCounts recordCounts = rejectFailures(context, messages, resolver, output.progress());
      InputChecks.verifyOwnRejects(settings.rejectLimit(), recordCounts);
      recordCounts.changes = resolver.counts();
      OptionalInt compactTo =
          rebuild.kind() == Rebuild.Kind.COMPACT
              ? OptionalInt.of(settings.maxSegments())
              : OptionalInt.empty();
      return new Written(updater.finish(resolver, compactTo), 0, recordCounts);
    }
  }

  private static RecordCounts rejectFailures(
      Context context, MessageReceiver messages, UpdateResolver resolver, Runnable progress)
      throws IOException, InterruptedException {
    RecordCounts recordCounts = new RecordCounts();
    try (RejectWriter rejects = new RejectWriter(context, ShardInfo.folderName(shard(context)))) {
      while (messages.nextIs(MessageKind.JOURNAL)) {
        ChangeJournal.replay(
            messages.take(),
            resolver,
            reject -> {
              recordCounts.countReject(reject.type(), reject::describe);
              rejects.write(reject);
            });
        progress.run();
      }
    }
    context.getCounter(BuildCounter.REJECTS).increment(recordCounts.rejected);
    return recordCounts;
  }
}
