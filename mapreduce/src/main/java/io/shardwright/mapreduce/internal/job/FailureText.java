package io.shardwright.mapreduce.internal.job;

import io.shardwright.internal.build.Origin;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.mapreduce.internal.task.BuildFailure;
import io.shardwright.mapreduce.internal.task.RecordCounts;
import io.shardwright.mapreduce.internal.task.RecordIndexer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Words the error of a build that failed. */
public final class FailureText {

  private FailureText() {}

  /** Returns the first failure's message, with the records that it is about. */
  public static String of(
      List<BuildFailure> failures, BuildInput input, Configuration configuration)
      throws IOException {
    BuildFailure first = failures.get(0);
    List<String> lines = new ArrayList<>();
    if (first.kind() == BuildFailure.Kind.REJECTS) {
      failures.stream()
          .flatMap(failure -> failure.rejects().stream())
          .distinct() // Two attempts of a task meet the same records.
          .limit(RecordCounts.EXAMPLES)
          .forEach(lines::add);
    }
    for (Origin origin : first.origins()) {
      lines.add(place(input.splits().get(origin.file()), origin.position(), configuration));
    }
    return first.getMessage()
        + lines.stream().map(line -> "\n  " + line).collect(Collectors.joining());
  }

  /** Reads a split again up to a record. Carrying every record's position would slow all builds. */
  private static String place(DocumentSplit split, long number, Configuration configuration)
      throws IOException {
    try (SplitReader reader = split.open(configuration)) {
      for (long i = 0; reader.next(); i++) {
        if (i == number) {
          return RecordIndexer.place(reader.record());
        }
      }
    }
    return split + ", record " + (number + 1);
  }
}
