package io.shardwright.deployer.internal.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.search.DocumentJson;
import io.shardwright.deployer.internal.search.FieldSelection;
import io.shardwright.deployer.internal.search.JsonOutput;
import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.index.IndexReader;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.StoredFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the stored documents, or a build's rejected records, as JSON Lines.",
    footer = {
      "  shardwright dump books-index --show id,title",
      "  shardwright dump books-index --rejects"
    })
final class DumpCommand implements Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "F",
      description =
          "Print only these fields. _version_ adds the version, and * stands for all stored.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--rejects",
      description = "Print the records that the build rejected. The same as naming INDEX/_rejects.")
  boolean rejects;

  @Override
  public void run(Context context) throws IOException {
    Folder named = index.folder(context);
    boolean isRejects = named.path().getName().equals(RejectsPrinter.FOLDER);
    if ((rejects || isRejects) && !fields.isEmpty()) {
      throw new UsageException(
          "--show chooses among a document's fields, which a reject does not have.");
    }
    try (JsonGenerator json = JsonOutput.open(context.out())) {
      if (rejects || isRejects) {
        RejectsPrinter.print(
            isRejects ? new Folder(named.volume(), named.path().getParent()) : named, json);
        return;
      }
      ResolvedIndex opened = index.open(context);
      for (int shard = 0; shard < opened.shards().size(); shard++) {
        try (IndexReader reader = opened.openShard(shard)) {
          print(reader, json);
        }
      }
    }
  }

  private void print(IndexReader reader, JsonGenerator json) throws IOException {
    FieldSelection chosen = UsageException.check(() -> new FieldSelection(reader.schema(), fields));
    for (SegmentReader segment : reader.segments()) {
      StoredFields stored = segment.storedFields();
      for (int doc = 0; doc < segment.maxDoc(); doc++) {
        if (segment.isLive(doc)) {
          DocumentJson.write(
              json, chosen.apply(stored.document(doc, chosen::includes), segment.version(doc)));
          JsonOutput.endLine(json);
        }
      }
    }
  }
}
