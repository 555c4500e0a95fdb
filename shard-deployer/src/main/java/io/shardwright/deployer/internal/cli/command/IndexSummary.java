package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.routing.HashRange;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * All that {@code inspect} shows. Of shards that are not native, only the manifest is known.
 *
 * @param about single facts about the whole, in order
 * @param sections the bytes in each kind of section
 */
record IndexSummary(
    Map<String, Object> about,
    List<ShardSummary> shards,
    Optional<Schema> schema,
    List<FieldSummary> fields,
    Map<String, Long> sections) {

  record ShardSummary(
      ShardInfo info, Optional<HashRange> range, OptionalInt segments, long deleted) {}

  static IndexSummary of(ResolvedIndex index, int topTerms) throws IOException {
    Map<String, Object> about = new LinkedHashMap<>();
    about.put("documents", index.shards().stream().mapToLong(ShardInfo::documents).sum());
    about.put("bytes", index.bytes());
    Optional<Routing> routing = Optional.empty();
    Optional<Schema> schema = Optional.empty();
    boolean readable = true;
    if (index instanceof ResolvedIndex.Sharded sharded) {
      routing = sharded.set().manifest().routing();
      readable = sharded.set().manifest().outputFormat().equals(Manifest.NATIVE);
      schema = sharded.set().manifest().schema();
      describe(sharded, about);
    }
    List<ShardSummary> shards = new ArrayList<>();
    for (ShardInfo info : index.shards()) {
      int number = shards.size();
      Optional<HashRange> range = routing.map(ranges -> ranges.range(number));
      shards.add(
          readable
              ? openShard(index, number, range)
              : new ShardSummary(info, range, OptionalInt.empty(), 0));
    }
    List<FieldSummary> fields = new ArrayList<>();
    Map<String, Long> sections = new TreeMap<>();
    if (readable) {
      try (IndexReader reader = index.openReader()) {
        schema = Optional.of(reader.schema());
        for (Field field : reader.schema().fields()) {
          fields.add(FieldSummary.of(reader, field, topTerms));
        }
        sections.putAll(reader.sectionSizes());
      }
    }
    return new IndexSummary(about, shards, schema, fields, sections);
  }

  private static void describe(ResolvedIndex.Sharded index, Map<String, Object> about)
      throws IOException {
    about.put("path", index.location().folder().toString());
    VersionRecord version = index.location().version();
    if (version != null) {
      about.put("version", version.number());
    }
    about.put("outputFormat", index.set().manifest().outputFormat());
    BuildReport report = BuildReport.read(index.location().folder().root());
    about.put("buildStarted", report.started().toString());
    about.put("buildFinished", report.finished().toString());
    about.put("counts", report.counts());
  }

  private static ShardSummary openShard(ResolvedIndex index, int number, Optional<HashRange> range)
      throws IOException {
    try (IndexReader reader = index.openShard(number)) {

      return new ShardSummary(
          index.shards().get(number),
          range,
          OptionalInt.of(reader.segments().size()),
          reader.numDeletedDocs());
    }
  }
}
