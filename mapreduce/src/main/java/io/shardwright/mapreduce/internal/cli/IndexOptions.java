package io.shardwright.mapreduce.internal.cli;

import static java.util.Objects.requireNonNull;

import io.shardwright.analysis.Analyzers;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.mapreduce.internal.config.Budgets;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Duplicates;
import io.shardwright.mapreduce.internal.config.RejectLimit;
import io.shardwright.mapreduce.internal.document.ControlFields;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.document.RecordRules;
import io.shardwright.mapreduce.internal.document.UserTransform;
import io.shardwright.mapreduce.internal.input.InputListing;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.job.IdProbe;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SchemaJson;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what index to make of the records. */
final class IndexOptions {
  private static final String DEFAULT_ID = "id";
  private static final int DEFAULT_DISTINCT_FIELDS = 5_000;
  private static final int LONGEST_ID_LIMIT = 32_000;
  private static final int MAX_SCHEMA_BYTES = 16 << 20;

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description =
          "The fields and their types. Default: all fields, with the types of their values.")
  private @Nullable String schemaFile;

  @Option(
      names = "--id-field",
      paramLabel = "NAME",
      description =
          "The field that identifies a record. Default: id; if no record has it, ids are generated.")
  private @Nullable String idField;

  @Option(names = "--generate-ids", description = "Give an id to any record that has none.")
  private boolean generateIds;

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      description = "The analyzer of text fields that name none. Default: standard.")
  private @Nullable String analyzer;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "The number of shards and reducers. Default: by the size of the input.")
  private @Nullable Integer shards;

  @Option(
      names = "--segments",
      paramLabel = "N",
      description = "The most segments in a shard. Default: 1.")
  private @Nullable Integer segments;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description = "For records with the same id: last (the default), highest:FIELD or fail.")
  private String duplicates = "last";

  @Option(
      names = "--max-rejects",
      paramLabel = "N|P%",
      description = "Set this many bad records aside in _rejects, and go on. Default: 0.")
  private String maxRejects = "0";

  @Option(
      names = "--transform",
      paramLabel = "CLASS",
      description = "A RecordTransform to apply to each record, from a jar in -libjars.")
  private @Nullable String transform;

  @Option(
      names = "--max-id-length",
      paramLabel = "BYTES",
      description = "Reject records with longer ids. Default: 4096; at most 32000.")
  private int maxIdLength = 4_096;

  @Option(
      names = "--max-distinct-fields",
      paramLabel = "N",
      description = "Without a schema, fail if the input has more fields. Default: 5000.")
  private @Nullable Integer maxDistinctFields;

  @Option(
      names = "--output-format",
      paramLabel = "native|lucene",
      description =
          "native (the default), or lucene: shards for Lucene 9.12 and a Solr config set.")
  private String outputFormat = Manifest.NATIVE;

  @Mixin private NotationOptions spelling = new NotationOptions();

  /** Returns the default options, but for the most segments in a shard. */
  static IndexOptions withSegments(int segments) {
    IndexOptions options = new IndexOptions();
    options.segments = segments;
    return options;
  }

  /** Checks all that needs no look at the input, and returns the settings so far. */
  BuildSettings check(Context context, Configuration configuration, InputOptions input)
      throws IOException {
    UsageException.check(() -> Analyzers.named(analyzer()));
    Budgets budgets = UsageException.check(() -> Budgets.of(configuration));
    Optional<String> transformClass = Optional.ofNullable(transform);
    transformClass.ifPresent(
        name -> UsageException.check(() -> new UserTransform(name, configuration)));
    DuplicateRule rule = UsageException.check(() -> Duplicates.parse(duplicates));
    String id = Objects.requireNonNullElse(idField, DEFAULT_ID);
    Schema schema = UsageException.check(() -> Schema.of(id));
    if (schemaFile != null) {
      schema = readSchema(context.path(schemaFile), id, configuration);
      Optional<String> problem = Duplicates.problem(rule, schema);
      if (problem.isPresent()) {
        throw new UsageException(problem.get());
      }
    }
    ShardFormat format = shardFormat(outputFormat);
    try {
      format.check(schema);
    } catch (FormatLimitException e) {
      throw new UsageException(Errors.describe(e), e);
    }
    int distinctFields =
        Objects.requireNonNullElse(
            maxDistinctFields, Math.max(DEFAULT_DISTINCT_FIELDS, input.maxFields()));
    return new BuildSettings(
        new BuildPlan(
            schema,
            schemaFile == null ? Optional.of(analyzer()) : Optional.empty(),
            inRange("--shards", Objects.requireNonNullElse(shards, 1), Routing.MAX_SHARDS),
            rule),
        new RecordRules(
            idPolicy(schema),
            inRange("--max-id-length", maxIdLength, LONGEST_ID_LIMIT),
            inRange("--max-distinct-fields", distinctFields, Integer.MAX_VALUE),
            spelling.spelling(),
            transformClass),
        UsageException.check(() -> RejectLimit.parse(maxRejects)),
        inRange("--segments", Objects.requireNonNullElse(segments, 1), Integer.MAX_VALUE),
        format,
        budgets,
        Optional.empty());
  }

  /** Completes the settings with what the input decides: shards, default types, and ids. */
  BuildSettings complete(BuildSettings checked, BuildInput input, Configuration configuration)
      throws IOException {
    BuildPlan plan = checked.plan();
    Schema schema =
        schemaFile == null && transform == null
            ? withFileTypes(plan.schema().idField(), input.listing())
            : plan.schema();
    BuildSettings settings =
        checked.withPlan(
            new BuildPlan(
                schema,
                plan.dynamicAnalyzer(),
                shards == null ? input.defaultShards() : shards,
                plan.duplicates()));
    return IdProbe.probe(settings, input, configuration);
  }

  /** Fails if an option that was given contradicts a base. */
  void requireAgreement(
      BaseIndex base, boolean compacts, Context context, Configuration configuration)
      throws IOException {
    Manifest manifest = base.manifest();
    Schema schema = base.schema();
    if (shards != null && shards != manifest.shards().size()) {
      throw base.contradiction(
          "--shards " + shards,
          "has " + Units.count(manifest.shards().size(), "shard"),
          "run reshard");
    }
    if (idField != null && !idField.equals(schema.idField())) {
      throw base.contradiction(
          "--id-field " + idField, "has the id field '" + schema.idField() + "'");
    }
    if (schemaFile != null) {
      base.requireSchema(readSchema(context.path(schemaFile), schema.idField(), configuration));
    }
    if (analyzer != null && schemaFile == null) {
      base.requireAnalyzer(analyzer);
    }
    if (!outputFormat.equalsIgnoreCase(Manifest.NATIVE)) {
      throw base.contradiction(
          "--output-format " + outputFormat, "is a native index", "run export afterwards");
    }
    if (!duplicates.equals("last")) {
      throw new UsageException("Changes to one id apply in input order. Leave out --duplicates.");
    }
    if (segments != null && !compacts) {
      throw new UsageException(
          "With --base, the merge policy decides on segments. Leave out --segments, or add --compact.");
    }
  }

  /** Returns the schema file, if there is one. */
  Optional<String> schemaFile() {
    return Optional.ofNullable(schemaFile);
  }

  /** Declares the fields of Avro and Parquet files as their own schemas do. */
  private Schema withFileTypes(String id, InputListing listing) throws IOException {
    InputSurvey survey = listing.survey();
    boolean sampled = survey.inspectedFiles() < listing.files().size();
    List<Field> fields = new ArrayList<>();
    for (Field field : survey.fields()) {
      // Files outside a sample may differ. Values show their own type, unless it is keyword.
      if (!field.name().equals(id)
          && !ControlFields.isReserved(field.name())
          && (!sampled || field.type() == FieldType.KEYWORD)) {
        Field typed = field.type() == FieldType.TEXT ? Field.text(field.name(), analyzer()) : field;
        fields.add(typed.withMultiValued(sampled || field.multiValued()));
      }
    }
    return Schema.of(id, fields);
  }

  private String analyzer() {
    return Objects.requireNonNullElse(analyzer, Field.DEFAULT_ANALYZER);
  }

  private IdPolicy idPolicy(Schema schema) {
    if (generateIds) {
      return IdPolicy.GENERATED;
    }
    boolean named = idField != null || !schema.idField().equals(DEFAULT_ID);
    return named ? IdPolicy.REQUIRED : IdPolicy.ASSUMED_ABSENT;
  }

  private Schema readSchema(Path file, String id, Configuration configuration) {
    Schema schema;
    try {
      Path found = find(file, configuration);
      try (Volume volume = Volume.of(found, configuration);
          InputStream in = volume.read(found)) {
        schema =
            SchemaJson.parseNew(
                Locations.describe(found), in.readNBytes(MAX_SCHEMA_BYTES), id, analyzer());
      }
    } catch (IOException e) {
      throw new UsageException("Cannot use the schema: " + Errors.describe(e), e);
    }
    if (idField != null && !idField.equals(schema.idField())) {
      throw new UsageException(
          "--id-field names '%s', but the schema names '%s'. Leave one out."
              .formatted(idField, schema.idField()));
    }
    return schema;
  }

  /** On a cluster a plain path means HDFS, yet a schema often lies beside the user's script. */
  private Path find(Path file, Configuration configuration) throws IOException {
    File local = new File(requireNonNull(schemaFile));
    try (Volume volume = Volume.of(file, configuration)) {
      return volume.find(file).isEmpty() && local.isFile()
          ? new Path(local.getAbsoluteFile().toURI())
          : file;
    }
  }

  /** Reads the value of {@code --output-format}. */
  static ShardFormat shardFormat(String name) {
    return ShardFormat.find(name.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new UsageException(
                    "--output-format takes %s, not '%s'. Solr reads lucene."
                        .formatted(
                            ShardFormat.all().stream()
                                .map(ShardFormat::name)
                                .collect(Collectors.joining(" or ")),
                            name)));
  }

  static int inRange(String option, int value, int most) {
    if (value < 1 || value > most) {
      String range = most == Integer.MAX_VALUE ? "of at least 1" : "from 1 to " + most;
      throw new UsageException(option + " takes a number " + range + ", not " + value + ".");
    }
    return value;
  }
}
