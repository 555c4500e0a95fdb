package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.util.Units;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Duplicates;
import io.shardwright.mapreduce.internal.config.RejectLimit;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.task.BuildFailure.Kind;
import io.shardwright.schema.Schema;
import java.util.Optional;

/** The conditions on a build's input as a whole. */
public final class InputChecks {
  private InputChecks() {}

  /** Fails unless the records of all splits, and the schema that they gave, make a sound index. */
  public static void verify(BuildSettings settings, RecordCounts counts, Schema resolved)
      throws BuildFailure {
    RejectLimit limit = settings.rejectLimit();
    // With a base, the result is a sound index even if no change applies.
    boolean full = settings.rebuild().isEmpty();
    if (full && counts.read == 0) {
      throw BuildFailure.of(Kind.OTHER, "The input has no records. Check the paths given to -i.");
    }
    if (full && counts.rejected == counts.read && !limit.allowsNone()) {
      throw BuildFailure.ofRejects(
          "Every record was rejected (%s), so there is nothing to index."
              .formatted(Units.count(counts.read)),
          counts.firstRejects);
    }
    verifyRejects(limit, counts);
    if (resolved.fields().size() - settings.plan().schema().fields().size()
        > settings.rules().maxDistinctFields()) {
      throw tooManyFields(settings, resolved.fields().get(resolved.fields().size() - 1).name());
    }
    Optional<String> problem =
        Duplicates.problem(settings.plan().duplicates(), resolved).or(() -> mixedNotation(counts));
    if (problem.isPresent()) {
      throw BuildFailure.of(Kind.OTHER, problem.get());
    }
  }

  /** Fails if more records of the whole input were rejected than the limit allows. */
  public static void verifyRejects(RejectLimit limit, RecordCounts counts) throws BuildFailure {
    if (limit.isExceeded(counts.rejected, counts.read)) {
      String count = Units.count(counts.rejected) + " of " + Units.count(counts.read, "record");
      throw tooManyRejects(limit, count, counts);
    }
  }

  /** Fails if one task's rejects are too many, whatever the others meet. */
  static void verifyOwnRejects(RejectLimit limit, RecordCounts counts) throws BuildFailure {
    if (limit.isSurelyExceeded(counts.rejected)) {
      throw tooManyRejects(limit, "At least " + Units.count(counts.rejected, "record"), counts);
    }
  }

  private static BuildFailure tooManyRejects(RejectLimit limit, String count, RecordCounts counts) {
    return BuildFailure.ofRejects(
        limit.allowsNone()
            ? (counts.errors().isEmpty() ? "The input has bad records." : "Some changes failed.")
                + " Mend them, or let --max-rejects set them aside."
            : "%s were rejected, more than --max-rejects %s allows. Mend them, or raise the limit."
                .formatted(count, limit),
        counts.firstRejects);
  }

  static BuildFailure tooManyFields(BuildSettings settings, String example) {
    return BuildFailure.of(
        Kind.OTHER,
        ("The input has more than %s distinct fields, such as %s. Choose some with --schema, or"
                + " raise --max-distinct-fields.")
            .formatted(Units.count(settings.rules().maxDistinctFields()), Quotes.of(example)));
  }

  private static Optional<String> mixedNotation(RecordCounts counts) {
    return counts.filesWithDecimalComma.stream()
        .filter(counts.filesWithAssumedPoint::contains)
        .findFirst()
        .map(
            file ->
                file
                    + " has numbers with a decimal comma, and others like 1.234, whose point may"
                    + " group digits. Settle it with --decimal-separator comma or"
                    + " --decimal-separator point.");
  }
}
