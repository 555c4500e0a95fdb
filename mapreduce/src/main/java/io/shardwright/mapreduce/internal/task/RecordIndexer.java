package io.shardwright.mapreduce.internal.task;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.internal.build.Change;
import io.shardwright.internal.build.InferredTypes;
import io.shardwright.internal.build.RunBuilder;
import io.shardwright.internal.build.RunSink;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.document.DocumentConverter;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.document.coerce.SeparatorHint;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.routing.Routing;
import io.shardwright.schema.InvalidDocumentException;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Turns records into runs, and accounts for each. A mapper has one, and so has a dry run. */
public final class RecordIndexer implements Closeable {
  private final BuildSettings settings;
  private final DocumentConverter converter;
  private final Routing routing;
  private final RunBuilder runs;
  private final int split;

  private final RecordCounts counts = new RecordCounts();
  private final Set<String> undeclaredFields = new HashSet<>();
  private String reason = "";
  private int shard;

  /** The records that the reader gave. The counts take in the lost ones too. */
  private long added;

  public RecordIndexer(
      BuildSettings settings, Configuration configuration, int split, RunSink sink) {
    this.settings = settings;
    this.split = split;

    converter = new DocumentConverter(settings.plan(), settings.rules(), configuration);
    routing = settings.routing();
    runs =
        new RunBuilder(
            settings.plan(),
            settings.budgets().map(),
            (shard, bytes, length) -> {
              counts.shuffleBytes += length;
              sink.accept(shard, bytes, length);
            });
  }

  /** Returns a record's file and position, for a message. */
  public static String place(InputRecord record) {
    return Quotes.printable(fileName(record) + ", " + record.position());
  }

  /** Indexes a record and returns its document, until the next call; or null if it is rejected. */
  public @Nullable DocumentBuffer add(InputRecord record) throws IOException {
    long number = added++;
    counts.countRead(record);
    if (record.isRejected()) {
      reject(record, record.reason());
      record.loss().ifPresent(loss -> counts.countLoss(loss, errorType()));
      return null;
    }
    try {
      DocumentBuffer document = converter.convert(record);
      checkIdAssumption(record);
      checkFieldCount();
      settings.format().check(settings.plan().schema(), document);
      Value id = converter.id();
      shard = routing.shardOf(id.bytes(), id.offset(), id.length());
      Change change = converter.change();
      if (change == null) {
        runs.add(shard, document, split, number);
      } else {
        runs.add(shard, document, change);
      }
      count(record);
      return document;
    } catch (InvalidDocumentException e) {
      checkIdAssumption(record);
      reject(record, String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Describes the last record, which was rejected. */
  Reject rejectOf(InputRecord record) {
    Reject reject = Reject.of(record, reason);
    if (settings.rebuild().isEmpty()) {
      return reject;
    }
    return reject
        .withReference(record.isRejected() ? Optional.empty() : converter.partReference())
        .asPartialError(PartialError.WRONG_USAGE, reason);
  }

  /** Adds the last record, which was accepted as a change, to a journal. */
  void addToJournal(InputRecord record, ChangeJournal journal) throws IOException {
    Change change = requireNonNull(converter.change());
    if (change.isConditional()) {
      String id = converter.id().toObject().toString();
      journal.addConditional(
          shard,
          id,
          change.expected(),
          Reject.of(record, "").withReference(converter.partReference()));
    } else {
      journal.addCertain(shard);
    }
  }

  public RecordCounts counts() {
    return counts;
  }

  /** Emits the runs of all documents so far. */
  void flush() throws IOException {
    runs.flush();
    counts.tokens = runs.tokens();
  }

  public InferredTypes inferredTypes() {
    return runs.inferredTypes();
  }

  @Override
  public void close() {
    runs.close();
  }

  static String fileName(InputRecord record) {
    return Locations.describe(record.file().path());
  }

  private void checkIdAssumption(InputRecord record) throws BuildFailure {
    if (converter.hadId() && settings.rules().ids() == IdPolicy.ASSUMED_ABSENT) {
      throw BuildFailure.of(
          BuildFailure.Kind.ID_FOUND,
          "The first records have no id, but %s has one.".formatted(place(record)));
    }
  }

  private void checkFieldCount() throws BuildFailure {
    List<String> names = converter.firstSeen();
    if (!names.isEmpty()
        && undeclaredFields.addAll(names)
        && undeclaredFields.size() > settings.rules().maxDistinctFields()) {
      throw InputChecks.tooManyFields(settings, names.get(names.size() - 1));
    }
  }

  private void count(InputRecord record) {
    if (!converter.hadId()) {
      counts.generatedIds++;
    }
    List<String> leftOut = converter.leftOut();
    for (int i = 0; i < leftOut.size(); i++) {
      counts.countLeftOut(leftOut.get(i), 1);
    }
    if (converter.hasHint(SeparatorHint.DECIMAL_COMMA)) {
      counts.filesWithDecimalComma.add(fileName(record));
    }
    if (converter.hasHint(SeparatorHint.ASSUMED_POINT)) {
      counts.filesWithAssumedPoint.add(fileName(record));
    }
  }

  private void reject(InputRecord record, String why) {
    reason = why;
    counts.countReject(errorType(), () -> rejectOf(record).describe());
  }

  private Optional<PartialError> errorType() {
    return settings.rebuild().map(any -> PartialError.WRONG_USAGE);
  }
}
