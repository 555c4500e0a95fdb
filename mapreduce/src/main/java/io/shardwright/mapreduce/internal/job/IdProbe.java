package io.shardwright.mapreduce.internal.job;

import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.document.DocumentConverter;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.schema.InvalidDocumentException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** Guesses from the first records whether the input has ids. A wrong "no" costs a second job. */
public final class IdProbe {
  private static final int MAX_RECORDS = 1_000;

  private IdProbe() {}

  /** Returns the settings, with ids required if they were assumed absent but are not. */
  public static BuildSettings probe(
      BuildSettings settings, BuildInput input, Configuration configuration) throws IOException {
    if (settings.rules().ids() != IdPolicy.ASSUMED_ABSENT) {
      return settings;
    }
    DocumentConverter converter =
        new DocumentConverter(settings.plan(), settings.rules(), configuration);
    int left = MAX_RECORDS;
    long budget = InputOptions.DEFAULT_SIZE / 16;
    for (DocumentSplit split : input.splits()) {
      try (SplitReader reader = split.open(configuration)) {
        while (reader.next()) {
          if (hasId(converter, reader.record())) {
            return settings.withIds(IdPolicy.REQUIRED);
          }
          if (--left == 0 || reader.record().bytesRead() > budget) {
            return settings;
          }
        }
      }
      budget -= split.length();
    }
    return settings;
  }

  private static boolean hasId(DocumentConverter converter, InputRecord record) {
    if (record.isRejected()) {
      return false;
    }
    try {
      converter.convert(record);
      return converter.hadId();
    } catch (InvalidDocumentException e) {
      return converter.hadId(); // The job will report the record.
    }
  }
}
