package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.document.UpdateSemantics;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a build incremental. */
final class BaseOptions {
  @Option(
      names = "--base",
      paramLabel = "INDEX",
      description = "Apply the input as changes to this index: a build's folder or STORE/NAME.")
  private @Nullable String base;

  @Option(
      names = "--update-semantics",
      paramLabel = "MODE",
      description =
          "What _version_ means in changes: classic (nothing; the default), consistent or hybrid.")
  private @Nullable UpdateSemantics semantics;

  @Option(
      names = "--compact",
      description = "With --base, merge each shard fully, and so drop all deleted documents.")
  private boolean compact;

  /** Returns the base, if one is named. */
  Optional<BaseIndex> open(Context context, Configuration configuration) throws IOException {
    if (base != null) {
      return Optional.of(BaseIndex.open(base, context, configuration));
    }
    if (semantics != null || compact) {
      throw new UsageException(
          (compact ? "--compact" : "--update-semantics")
              + " needs an index to start from. Name one with --base.");
    }
    return Optional.empty();
  }

  boolean compacts() {
    return compact;
  }

  /** Returns the settings of a build on a base, with the user's rules for records. */
  BuildSettings settings(BaseIndex index, BuildSettings checked) {
    UpdateSemantics mode = Objects.requireNonNullElse(semantics, UpdateSemantics.CLASSIC);
    if (mode != UpdateSemantics.CLASSIC && index.schema().field(InputRecord.VERSION).isPresent()) {
      throw index.contradiction(
          "--update-semantics " + mode.label(),
          "has a field of its own named " + InputRecord.VERSION,
          "make a full build whose schema lacks that field");
    }
    return index.settings(
        compact ? Rebuild.Kind.COMPACT : Rebuild.Kind.UPDATE,
        index.manifest().shards().size(),
        checked.withRules(checked.rules().forChanges(mode)));
  }
}
