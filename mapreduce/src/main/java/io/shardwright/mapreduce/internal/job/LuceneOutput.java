package io.shardwright.mapreduce.internal.job;

import io.shardwright.internal.bytes.FileInfo;
import io.shardwright.internal.cli.Units;
import io.shardwright.internal.shard.BuildReport;
import io.shardwright.internal.shard.Manifest;
import io.shardwright.internal.shard.ShardInfo;
import io.shardwright.internal.solr.SolrConfigSet;
import io.shardwright.schema.Schema;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Lucene shards together with their config set.
 *
 * @param warnings sentences on whatever Lucene or Solr will have otherwise than a native index
 */
public record LuceneOutput(Manifest manifest, long roundedValues, List<String> warnings) {
  private static final String WARNINGS = "warnings";

  /** Writes the config set beside finished shards. */
  static LuceneOutput complete(
      FolderTree output, Schema schema, List<ShardInfo> shards, long roundedValues)
      throws IOException {
    SolrConfigSet configSet = new SolrConfigSet(schema);
    List<FileInfo> files = configSet.write(output.folder(SolrConfigSet.FOLDER));
    List<String> warnings = new ArrayList<>(configSet.warnings());
    if (roundedValues > 0) {
      warnings.add(
          "Rounded "
              + Units.count(roundedValues, "stored value")
              + " to a double or to the millisecond, as Solr holds them. To keep every digit,"
              + " declare the field as a keyword.");
    }
    ShardInfo folder = ShardInfo.of(SolrConfigSet.FOLDER, 0, files);
    return new LuceneOutput(Manifest.ofLucene(schema, shards, folder), roundedValues, warnings);
  }

  /** Returns the warnings in a build's report, as lines for the user. */
  public static List<String> warnings(BuildReport report) {
    return report.details().get(WARNINGS) instanceof List<?> lines
        ? lines.stream().map(line -> "Warning: " + line).toList()
        : List.of();
  }

  /** Returns the members for the report. */
  Map<String, Object> details() {
    return new TreeMap<>(Map.of("roundedValues", roundedValues, WARNINGS, warnings));
  }
}
