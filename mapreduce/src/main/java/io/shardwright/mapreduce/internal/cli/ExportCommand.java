package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cli.command.IndexArgument;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.mapreduce.internal.job.Export;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code export} command. */
@Command(
    description = "Convert a native index to Lucene shards with a Solr config set.",
    footer = {
      "  shardwright export books-index -o books-lucene",
      "  shardwright export hdfs:///stores/books -o /builds/books-lucene --overwrite"
    })
final class ExportCommand implements Subcommand {
  @Mixin private IndexArgument index = new IndexArgument();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder of the Lucene index.")
  private String output = "";

  @Option(
      names = "--overwrite",
      description = "Replace an index in that folder, once the new one is complete.")
  private boolean overwrite;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    OutputFolder folder = OutputFolder.at(context.path(output), overwrite, context.configuration());
    Folder named = index.folder(context);
    folder.requireOutside(named.path(), "index");
    ResolvedIndex source = index.open(context);
    folder.requireApartFrom(named.path(), "index");
    Manifest manifest;
    try (Progress progress = context.progress()) {
      progress.update("Exporting", 0, Units.bytes(source.bytes()));
      manifest =
          new Export(
                  source,
                  IndexOptions.shardFormat(Manifest.LUCENE),
                  folder,
                  context.configuration(),
                  progress)
              .run(Runtime.getRuntime().availableProcessors());
    }
    context
        .out()
        .printf(
            "Exported %s to %s: %s in %s, %s.%n",
            named,
            folder,
            Units.count(manifest.documents(), "document"),
            Units.count(manifest.shards().size(), "shard"),
            Units.bytes(manifest.bytes()));
    context.export("documents", manifest.documents());
    context.export("shards", manifest.shards().size());
    context.export("output", folder.path());
  }
}
