package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.store.Lineage;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * The index that a build starts from. A store's current version is looked up once.
 *
 * @param named the folder as the user named it
 */
record BaseIndex(Folder named, Build build, boolean deployed) {

  static BaseIndex open(String argument, Context context, Configuration configuration)
      throws IOException {
    Folder named = Folder.of(context.path(argument), configuration);
    IndexLocation location = IndexLocation.resolve(named);
    Build build = Build.at(location.folder());
    if (!build.manifest().outputFormat().equals(Manifest.NATIVE)) {
      throw new UsageException(
          "%s has shards in the format '%s'. Only a native index can be built on."
              .formatted(named, build.manifest().outputFormat()));
    }
    if (!build.folder().has(ShardSet.SUCCESS_FILE)) {
      throw new IOException(
          "%s has no %s, so its job may have failed or still be running. Name a finished index."
              .formatted(named, ShardSet.SUCCESS_FILE));
    }
    return new BaseIndex(named, build, location.version() != null);
  }

  Manifest manifest() {
    return build.manifest();
  }

  Schema schema() {
    return manifest().schema().orElseThrow();
  }

  /** Fails unless the index was built with this schema. */
  void requireSchema(Schema wanted) {
    if (manifest().dynamicAnalyzer().isPresent()) {
      throw contradiction("--schema", "was built without one");
    }
    if (!wanted.idField().equals(schema().idField())) {
      throw contradiction("--schema", "has the id field '" + schema().idField() + "'");
    }
    for (Field field :
        Stream.concat(schema().fields().stream(), wanted.fields().stream()).toList()) {
      Optional<Field> own = schema().field(field.name());
      if (!own.equals(wanted.field(field.name()))) {
        throw contradiction(
            "--schema",
            own.map(some -> "has the field " + some).orElse("has no field '" + field.name() + "'"));
      }
    }
  }

  /** Fails if the index cannot have been built with this default analyzer. */
  void requireAnalyzer(String wanted) {
    Set<String> used = new TreeSet<>();
    manifest().dynamicAnalyzer().ifPresent(used::add);
    schema().fields().stream()
        .filter(field -> field.type() == FieldType.TEXT)
        .forEach(field -> used.add(field.analyzer()));
    if (!used.isEmpty() && !used.contains(wanted)) {
      throw contradiction("--analyzer " + wanted, "is analyzed with " + String.join(" and ", used));
    }
  }

  UsageException contradiction(String option, String fact) {
    return contradiction(option, fact, "make a full build");
  }

  UsageException contradiction(String option, String fact, String otherwise) {
    return new UsageException(
        "%s contradicts the base %s, which %s. Leave it out, or %s."
            .formatted(option, named, fact, otherwise));
  }

  /** Returns the settings of a build on this index, with a number of shards. */
  BuildSettings settings(Rebuild.Kind kind, int shards, BuildSettings checked) {
    Rebuild rebuild =
        new Rebuild(
            kind,
            build.folder().path(),
            Lineage.after(build, deployed),
            manifest().routing().orElseThrow().name(),
            manifest().documents(),
            manifest().bytes(),
            manifest().lastVersion());
    BuildPlan plan = new BuildPlan(schema(), manifest().dynamicAnalyzer(), shards, rebuild.rule());
    return checked.withPlan(plan).onBase(rebuild);
  }
}
