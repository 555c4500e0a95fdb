package io.shardwright.internal.export.solr;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.build.output.IdChecker;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.export.lucene.LuceneJars;
import io.shardwright.internal.export.lucene.LuceneLimits;
import io.shardwright.internal.export.lucene.LuceneShardChecker;
import io.shardwright.internal.export.lucene.LuceneShardWriter;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Lucene shards, routed as Solr routes, with the config set that lets Solr serve them. */
public final class SolrFormat implements ShardFormat {
  @Override
  public String name() {
    return Manifest.LUCENE;
  }

  @Override
  public Routing routing(int shards) {
    return Routing.compositeId(shards);
  }

  @Override
  public List<String> attachments() {
    return List.of(SolrConfigSet.FOLDER);
  }

  @Override
  public void check(Schema schema) throws FormatLimitException {
    LuceneLimits.check(schema);
  }

  @Override
  public void check(Schema schema, DocumentBuffer document) {
    LuceneLimits.check(schema, document);
  }

  @Override
  public Writer newWriter(ShardOutput output) throws IOException {
    return new LuceneShardWriter(output.target(), output.schema(), output.progress());
  }

  @Override
  public Converted convert(IndexReader shard, Directory target, Runnable progress)
      throws IOException {
    LuceneShardWriter writer = new LuceneShardWriter(target, shard.schema(), progress);
    return new Converted(writer.writeCopies(shard.segments()), writer.roundedValues());
  }

  @Override
  public Completed complete(FolderTree index, Shards shards) throws IOException {
    SolrConfigSet configSet = new SolrConfigSet(shards.schema());
    List<FileInfo> files = configSet.write(index.folder(SolrConfigSet.FOLDER));
    List<String> warnings = new ArrayList<>(configSet.warnings());
    long rounded = shards.roundedValues();
    if (rounded > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Rounded %,d stored value%s to a double or to the millisecond, as Solr holds them. To"
                  + " keep every digit, declare the field as a keyword.",
              rounded,
              rounded == 1 ? "" : "s"));
    }
    return new Completed(
        Manifest.of(name(), shards, List.of(ShardInfo.of(SolrConfigSet.FOLDER, 0, files))),
        new TreeMap<>(Map.of("roundedValues", rounded, BuildReport.WARNINGS, warnings)));
  }

  @Override
  public boolean recognizes(List<String> files) {
    return files.contains(LuceneShardWriter.COMMIT_FILE);
  }

  @Override
  public Optional<String> whyUncheckable() {
    return LuceneJars.missingForIndexes();
  }

  @Override
  public List<String> checkShard(ShardSet index, int number, String path) throws IOException {
    Manifest manifest = index.manifest();
    ShardInfo shard = manifest.shards().get(number);
    IdChecker ids = new IdChecker(manifest.routing().orElseThrow(), number);
    String idField = manifest.schema().orElseThrow().idField();
    long documents = LuceneShardChecker.check(index.directory(shard), path, idField, ids::add);
    return documents == shard.documents()
        ? ids.problems(documents)
        : List.of("it has " + documents + " documents, and the manifest says " + shard.documents());
  }
}
