package io.shardwright.mapreduce.internal.cli;

import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.job.InputStatistics;
import io.shardwright.mapreduce.internal.task.BuildFailure;
import io.shardwright.mapreduce.internal.task.InputChecks;
import io.shardwright.mapreduce.internal.task.RecordCounts;
import io.shardwright.mapreduce.internal.task.RecordIndexer;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SchemaJson;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/**
 * Shows what a build would do, from a sample that goes the same way as in a mapper. Only the schema
 * goes to standard output, so that it can be redirected to a file.
 */
final class DryRun {
  private static final int MAX_SPLITS = 16;
  private static final int MAX_RECORDS = 100_000;
  private static final long MAX_BYTES = 32 << 20;
  private static final int DOCUMENTS_SHOWN = 3;
  private static final int VALUES_SHOWN = 5;
  private static final int TOKENS_SHOWN = 16;

  private final Context context;
  private final Configuration configuration;
  private final BuildInput input;
  private final Optional<Map<String, Object>> json;
  private final List<Shown> shown = new ArrayList<>();

  private record Shown(String place, Document document) {}

  /** Takes the members of the object to print in place of the schema, if JSON is wanted. */
  DryRun(
      Context context,
      Configuration configuration,
      BuildInput input,
      Optional<Map<String, Object>> json) {
    this.json = json;
    this.context = context;
    this.configuration = configuration;
    this.input = input;
  }

  /** Prints the preview, and then fails if the sample shows that a build would. */
  void run(BuildSettings settings) throws IOException {
    shown.clear();
    try (RecordIndexer indexer =
        new RecordIndexer(settings, configuration, 0, (shard, run, length) -> {})) {
      boolean whole = readSample(indexer);
      Schema schema = indexer.inferredTypes().resolve(settings.plan());
      print(settings, indexer.counts(), schema, whole);
      if (whole || !settings.rejectLimit().percent()) {
        InputChecks.verify(settings, indexer.counts(), schema);
      }
    } catch (BuildFailure failure) {
      if (failure.kind() != BuildFailure.Kind.ID_FOUND) {
        throw new IOException("A build would fail. " + failure.getMessage(), failure);
      }
      run(settings.withIds(IdPolicy.REQUIRED));
    }
  }

  /** Reads the start of splits from all over the input, and returns whether that was all of it. */
  private boolean readSample(RecordIndexer indexer) throws IOException {
    List<DocumentSplit> splits = input.splits();
    int count = Math.min(splits.size(), MAX_SPLITS);
    boolean whole = count == splits.size();
    for (int i = 0; i < count; i++) {
      DocumentSplit split = splits.get((int) ((long) i * splits.size() / count));
      try (SplitReader reader = split.open(configuration)) {
        for (int read = 0; reader.next(); read++) {
          if (read > 0
              && (read >= MAX_RECORDS / count || reader.record().bytesRead() > MAX_BYTES / count)) {
            whole = false;
            break;
          }
          DocumentBuffer document = indexer.add(reader.record());
          if (document != null && shown.size() < DOCUMENTS_SHOWN) {
            shown.add(new Shown(RecordIndexer.place(reader.record()), document.toDocument()));
          }
        }
      }
    }
    return whole;
  }

  private void print(
      BuildSettings settings, RecordCounts recordCounts, Schema schema, boolean whole)
      throws IOException {
    PrintStream err = context.err();
    InputSurvey survey = input.listing().survey();

    if (settings.rebuild().isPresent()) {
      err.println(
          "The changes are checked against the schema, but not against the base's documents.");
    }
    err.printf(
        "Input: %s, for %s.%n",
        Summary.describe(input), Units.count(settings.plan().shards(), "shard"));
    boolean allFiles = survey.inspectedFiles() == input.listing().files().size();
    err.println(allFiles ? "Formats:" : "Formats, in a sample of the files:");
    survey
        .formats()
        .forEach(
            (format, files) ->
                err.println("  " + format + (files == 0 ? "" : ": " + Units.count(files, "file"))));
    for (Shown one : shown) {
      err.println("Document from " + one.place() + ":");
      for (String name : one.document().fieldNames()) {
        schema.field(name).ifPresent(field -> printField(field, one.document().values(name)));
      }
    }
    err.printf(
        "Read %s%s: %s rejected.%n",
        whole ? "the whole input, " : "a sample of ",
        Units.count(recordCounts.read(), "record"),
        Units.count(recordCounts.rejected()));
    InputStatistics statistics = InputStatistics.of(recordCounts);
    Summary.printStatistics(err, statistics, schema);
    if (json.isPresent()) {
      Map<String, Object> members = new LinkedHashMap<>(json.get());
      members.put("inputFiles", input.listing().files().size());
      members.put("inputBytes", input.bytes());
      Map<String, Object> sample = new LinkedHashMap<>();
      sample.put("whole", whole);
      sample.put("read", recordCounts.read());
      sample.putAll(statistics.counts());
      sample.putAll(statistics.details());
      members.put("sample", sample);
      members.put("schema", SchemaJson.toMap(schema));
      context.out().println(Json.compact(members));
      return;
    }
    err.println(
        "The schema follows on standard output. Save it, edit it, and name it with --schema.");
    context.out().print(SchemaJson.format(schema));
    context.out().flush();
  }

  private void printField(Field field, List<Object> values) {
    for (Object value : values.subList(0, Math.min(VALUES_SHOWN, values.size()))) {
      String line = "  " + Quotes.printable(field.name()) + " (" + field.type().label() + "): ";
      if (value instanceof byte[] bytes) {
        context.err().println(line + Units.bytes(bytes.length));
        continue;
      }
      context.err().println(line + Quotes.of(value.toString()));
      if (field.type() == FieldType.TEXT && field.indexed()) {
        List<Token> tokens = Analyzers.named(field.analyzer()).tokens(value.toString());
        String terms =
            tokens.stream()
                .limit(TOKENS_SHOWN)
                .map(token -> Quotes.of(token.term()))
                .collect(Collectors.joining(" "));
        context
            .err()
            .println("    tokens: " + terms + (tokens.size() > TOKENS_SHOWN ? " ..." : ""));
      }
    }
  }
}
