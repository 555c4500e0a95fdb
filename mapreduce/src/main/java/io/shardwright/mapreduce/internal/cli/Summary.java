package io.shardwright.mapreduce.internal.cli;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.job.InputStatistics;
import io.shardwright.mapreduce.internal.task.RecordCounts;
import io.shardwright.mapreduce.internal.task.TaskOutput;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Tells the user what became of the records. */
final class Summary {
  private static final int LEFT_OUT_SHOWN = 20;

  private Summary() {}

  static void print(PrintStream out, Build build, BuildInput input, Duration time)
      throws IOException {
    Manifest manifest = build.manifest();
    Map<String, Long> counts = build.report().counts();
    ToLongFunction<String> count = name -> requireNonNull(counts.get(name));
    InputStatistics statistics = InputStatistics.of(build.report());
    boolean changes = counts.containsKey("deletes");
    printHeadline(out, build, time);
    out.printf(
        "Read %s = %s indexed + %s superseded (duplicate ids)%s + %s rejected.%n",
        Units.count(count.applyAsLong("read"), "record"),
        Units.count(count.applyAsLong("indexed")),
        Units.count(count.applyAsLong("superseded")),
        changes ? " + " + Units.count(count.applyAsLong("deletes"), "delete") : "",
        Units.count(statistics.rejected()));
    if (changes) {
      printChanges(out, count, manifest);
    }
    out.printf(
        "Input: %s, %s.%n", describe(input), Units.count(count.applyAsLong("tokens"), "token"));
    if (!statistics.formats().isEmpty()) {
      out.println("Formats: " + formats(statistics) + ".");
    }
    printStatistics(out, statistics, manifest.schema().orElseThrow());
    if (statistics.rejected() > 0) {
      out.println(
          "All rejects are in %s/%s; dump --rejects prints them."
              .formatted(build.folder(), TaskOutput.REJECTS));
    }
  }

  static void printHeadline(PrintStream out, Build build, Duration time) {
    Manifest manifest = build.manifest();
    out.printf(
        "Built %s in %s: %s in %s, %s.%n",
        build.folder(),
        Units.duration(time),
        Units.count(manifest.documents(), "document"),
        Units.count(manifest.shards().size(), "shard"),
        Units.bytes(manifest.bytes()));
  }

  static String describe(BuildInput input) {
    int files = input.listing().files().size();
    int hidden = input.listing().hiddenFiles();
    return Units.bytes(input.bytes())
        + (files == 0 ? "" : " in " + Units.count(files, "file"))
        + (hidden == 0 ? "" : " (" + Units.count(hidden) + " hidden skipped)");
  }

  /** Prints whatever in the index is not simply as it was in the input. */
  static void printStatistics(PrintStream out, InputStatistics statistics, Schema schema) {
    if (statistics.generatedIds() > 0) {
      out.printf(
          "Ids were generated from file and position for %s without '%s'. To use a field, name it with --id-field.%n",
          Units.count(statistics.generatedIds(), "record"), schema.idField());
    }
    if (!statistics.titleRows().isEmpty()) {
      out.printf(
          "Text above the header was skipped as a title in %s. If it is none, name the header's line with --header-line.%n",
          titles(statistics));
    }
    if (!statistics.leftOutFields().isEmpty()) {
      out.println("Left out, as they are not in the schema: " + leftOut(statistics) + ".");
    }
    if (statistics.lostRecords() > 0) {
      out.printf(
          "The rejects include %s that could not be read one by one%s.%n",
          Units.count(statistics.lostRecords(), "record"),
          statistics.estimatedRecords() == 0
              ? ""
              : " (%s of them estimated from %s)"
                  .formatted(
                      Units.count(statistics.estimatedRecords()),
                      Units.bytes(statistics.unreadBytes())));
    }
    if (statistics.rejected() > 0) {
      out.println(
          statistics.rejected() > statistics.firstRejects().size()
              ? "The first rejects:"
              : "Rejected:");
      statistics.firstRejects().forEach(line -> out.println("  " + line));
    }
  }

  private static void printChanges(
      PrintStream out, ToLongFunction<String> count, Manifest manifest) {
    long idle = count.applyAsLong("idleDeletes");
    out.printf(
        "Against the base: %s inserted, %s replaced, %s deleted.%s%s%n",
        Units.count(count.applyAsLong("inserted")),
        Units.count(count.applyAsLong("replaced")),
        Units.count(count.applyAsLong("deleted")),
        idle == 0 ? "" : " " + Units.count(idle, "delete") + " found no document.",
        count.applyAsLong("indexed") == 0
            ? ""
            : " The new documents have version " + manifest.lastVersion() + ".");
  }

  private static String formats(InputStatistics statistics) {
    return statistics.formats().entrySet().stream()
        .map(format -> format.getKey() + " (" + Units.count(format.getValue(), "record") + ")")
        .collect(Collectors.joining("; "));
  }

  private static String titles(InputStatistics statistics) {
    Map<String, Long> files = statistics.titleRows();
    String named =
        files.entrySet().stream()
            .limit(RecordCounts.EXAMPLES)
            .map(file -> file.getKey() + " (" + Units.count(file.getValue(), "row") + ")")
            .collect(Collectors.joining(", "));
    return Quotes.printable(named)
        + (files.size() > RecordCounts.EXAMPLES ? " and other files" : "");
  }

  private static String leftOut(InputStatistics statistics) {
    Map<String, Long> fields = statistics.leftOutFields();
    String named =
        fields.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(LEFT_OUT_SHOWN)
            .map(
                field ->
                    Quotes.of(field.getKey())
                        + " ("
                        + Units.count(field.getValue(), "record")
                        + ")")
            .collect(Collectors.joining(", "));
    int more = fields.size() - LEFT_OUT_SHOWN;
    return more <= 0
        ? named
        : named
            + " and "
            + (statistics.moreLeftOut() ? "over " : "")
            + Units.count(more, "other field");
  }
}
