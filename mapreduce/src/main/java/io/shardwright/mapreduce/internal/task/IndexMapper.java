package io.shardwright.mapreduce.internal.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.InferredTypes;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageSender;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.Mapper;
import org.jspecify.annotations.Nullable;

/** Tokenizes and inverts a task's splits in turn, and sends the runs to the shards' reducers. */
public final class IndexMapper extends Mapper<IntWritable, InputRecord, ChunkKey, Chunk> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    List<DocumentSplit> splits = ((TaskSplit) context.getInputSplit()).splits();
    FailureFiles.guard(
        context,
        splits.isEmpty() ? 0 : splits.get(0).ordinal(),
        () -> {
          try (MessageSender sender = new MessageSender(context)) {
            new SplitIndexer(context, sender).indexAll(splits);
          }
        });
  }

  /** One attempt's way through its splits. */
  private static final class SplitIndexer {
    private static final int RECORDS_PER_REPORT = 256;

    /** How far a failed task reads on, so that the user learns of several bad records at once. */
    private static final int RECORDS_AFTER_FAILURE = 10_000;

    private final MapContext<IntWritable, InputRecord, ChunkKey, Chunk> context;
    private final MessageSender sender;
    private final BuildSettings settings;
    private final InferredTypes types = new InferredTypes();

    /** The sum of the splits that are done. */
    private final RecordCounts done = new RecordCounts();

    private boolean hasRecord;

    SplitIndexer(
        MapContext<IntWritable, InputRecord, ChunkKey, Chunk> context, MessageSender sender)
        throws IOException {
      this.context = context;
      this.sender = sender;
      settings = JobSpec.from(context.getConfiguration()).settings();
    }

    void indexAll(List<DocumentSplit> splits) throws IOException, InterruptedException {
      hasRecord = context.nextKeyValue();
      for (DocumentSplit split : splits) {
        index(split);
      }
      byte[] bytes = types.toBytes();
      for (int shard = 0; shard < settings.plan().shards(); shard++) {
        sender.send(shard, MessageKind.INFERRED_TYPES, bytes, bytes.length);
      }
    }

    /** Nothing carries over from one split to the next, so its runs are the same in any task. */
    private void index(DocumentSplit split) throws IOException, InterruptedException {
      int ordinal = split.ordinal();
      sender.startSplit(ordinal);
      ChangeJournal journal = settings.rebuild().isPresent() ? new ChangeJournal(sender) : null;
      try (RecordIndexer indexer =
              new RecordIndexer(settings, context.getConfiguration(), ordinal, sender::sendRun);
          RejectWriter rejects =
              new RejectWriter(context, String.format(Locale.ROOT, "part-%05d", ordinal))) {
        RecordCounts recordCounts = indexer.counts();
        read(ordinal, indexer, rejects, journal);
        InputChecks.verifyOwnRejects(settings.rejectLimit(), recordCounts);
        indexer.flush();
        if (journal != null) {
          journal.flush();
        }
        recordCounts.inputBytes = split.length();
        report(recordCounts);
        done.add(recordCounts);
        types.addAll(indexer.inferredTypes());
        byte[] counts = Json.compact(recordCounts.toJson()).getBytes(UTF_8);
        sender.send(0, MessageKind.RECORD_COUNTS, counts, counts.length);
      }
    }

    private void read(
        int split, RecordIndexer indexer, RejectWriter rejects, @Nullable ChangeJournal journal)
        throws IOException, InterruptedException {
      RecordCounts recordCounts = indexer.counts();
      long last = Long.MAX_VALUE;
      for (long count = 1; hasRecord && context.getCurrentKey().get() == split; count++) {
        InputRecord record = context.getCurrentValue();
        if (indexer.add(record) == null) {
          if (settings.rejectLimit().isSurelyExceeded(recordCounts.rejected)) {
            int more =
                recordCounts.firstRejects.size() < RecordCounts.EXAMPLES
                    ? RECORDS_AFTER_FAILURE
                    : 0;
            last = Math.min(last, count + more);
          } else {
            rejects.write(indexer.rejectOf(record));
          }
        } else if (journal != null) {
          indexer.addToJournal(record, journal);
        }
        if (count % RECORDS_PER_REPORT == 0) {
          FailureFiles.checkNotStopped();
          recordCounts.inputBytes = record.bytesRead();
          report(recordCounts);
        }
        hasRecord = count < last && context.nextKeyValue();
      }
    }

    private void report(RecordCounts recordCounts) {
      context.getCounter(BuildCounter.RECORDS).setValue(done.read + recordCounts.read);
      context.getCounter(BuildCounter.REJECTS).setValue(done.rejected + recordCounts.rejected);
      context.getCounter(BuildCounter.TOKENS).setValue(done.tokens + recordCounts.tokens);
      context
          .getCounter(BuildCounter.INPUT_BYTES)
          .setValue(done.inputBytes + recordCounts.inputBytes);
      context
          .getCounter(BuildCounter.SHUFFLE_BYTES)
          .setValue(done.shuffleBytes + recordCounts.shuffleBytes);
    }
  }
}
