package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.build.Resharder;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.ShardWriter;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageReceiver;
import io.shardwright.routing.HashRange;
import io.shardwright.routing.Routing;
import java.io.IOException;

/**
 * Writes one shard of another routing. Shards are ranges of hashes, so its documents lie in a few
 * neighbouring shards of the base, which it reads in place: nothing has to be shuffled.
 */
public final class ReshardReducer extends ShardTask {
  @Override
  Written write(
      Context context, BuildSettings settings, MessageReceiver messages, ShardOutput output)
      throws IOException {
    BaseReader base = new BaseReader(settings.rebuild().orElseThrow(), context.getConfiguration());
    Routing routing = settings.routing();
    int shard = shard(context);
    HashRange range = routing.range(shard);
    try (Resharder resharder =
        new Resharder(output, (id, length) -> routing.shardOf(id, 0, length) == shard)) {
      for (int old = 0; old < base.routing().shardCount(); old++) {
        HashRange oldRange = base.routing().range(old);
        if (oldRange.min() <= range.max() && range.min() <= oldRange.max()) {
          resharder.add(base.shard(old, output.progress()));
        }
      }
      ShardWriter.Result shardFiles = resharder.finish(settings.maxSegments());
      RecordCounts recordCounts = new RecordCounts();
      recordCounts.read = shardFiles.documents();
      return new Written(shardFiles, 0, recordCounts);
    }
  }
}
