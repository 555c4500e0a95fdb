package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.Lineage;
import io.shardwright.internal.build.ChangeCounts;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Duplicates;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.task.InputChecks;
import io.shardwright.mapreduce.internal.task.RecordCounts;
import io.shardwright.mapreduce.internal.task.ShardResult;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up the reducers' results, and writes the manifest and the report beside their shards. */
final class IndexFinisher {
  private final JobSpec spec;
  private final BuildSettings settings;
  private final List<ShardResult> results;
  private final ShardResult.Input input;
  private final RecordCounts recordCounts;

  private IndexFinisher(JobSpec spec, List<ShardResult> results) throws IOException {
    this.spec = spec;
    this.results = results;
    settings = spec.settings();
    if (results.size() != settings.plan().shards()) {
      throw new IOException(
          "The job committed %s of %s shards. Check the output's file system, and build again."
              .formatted(results.size(), settings.plan().shards()));
    }
    input = results.get(0).input().orElseThrow();
    recordCounts = input.recordCounts();
    for (ShardResult result : results) {
      recordCounts.add(result.recordCounts());
    }
  }

  /** Fails unless every record is accounted for. It replaces what an earlier try has written. */
  static void finish(Folder index, JobSpec spec, String jobId) throws IOException {
    List<String> written = new ArrayList<>(List.of(Manifest.FILE_NAME, BuildReport.FILE_NAME));
    written.addAll(spec.settings().format().attachments());
    for (String name : written) {
      index.volume().delete(index.child(name));
    }
    new IndexFinisher(spec, ShardResult.readAll(index)).write(index, jobId);
  }

  private void write(Folder index, String jobId) throws IOException {
    ShardFormat.Shards shards =
        new ShardFormat.Shards(
            input.schema(),
            settings.routing(),
            results.stream().map(ShardResult::shard).toList(),
            results.stream().mapToLong(ShardResult::rounded).sum());
    ShardFormat.Completed completed = settings.format().complete(index, shards);
    Manifest manifest = manifest(completed.manifest());
    Map<String, Long> counts = counts(manifest);
    // Only now are the changes that failed in the reducers added up.
    InputChecks.verifyRejects(settings.rejectLimit(), recordCounts);
    Map<String, Object> details = details(jobId);
    details.putAll(completed.details());
    counts.put("indexBytes", manifest.bytes());
    manifest.write(index.root());
    new BuildReport(spec.started(), Instant.now(), counts, details).write(index.root());
  }

  /** Adds what a later build on this index needs to know. Only a native index can be a base. */
  private Manifest manifest(Manifest plain) throws IOException {
    Manifest manifest =
        settings
            .plan()
            .dynamicAnalyzer()
            .filter(analyzer -> plain.outputFormat().equals(Manifest.NATIVE))
            .map(plain::withDynamicAnalyzer)
            .orElse(plain);
    if (settings.rebuild().isEmpty()) {
      return manifest;
    }
    Rebuild rebuild = settings.rebuild().get();
    ChangeCounts changes = recordCounts.changes().orElse(ChangeCounts.NONE);
    long expected = rebuild.documents() + changes.inserted() - changes.deleted();
    if (manifest.documents() != expected) {
      throw fault(
          "The index should have %s documents, but has %s."
              .formatted(expected, manifest.documents()));
    }
    return manifest.withLastVersion(
        changes.changedAny() ? settings.plan().version() : rebuild.lastVersion());
  }

  private Map<String, Long> counts(Manifest manifest) throws IOException {
    long indexed =
        recordCounts
            .changes()
            .map(changes -> changes.inserted() + changes.replaced())
            .orElse(manifest.documents());
    long superseded = results.stream().mapToLong(ShardResult::superseded).sum();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("read", recordCounts.read());
    counts.put("indexed", indexed);
    counts.put("superseded", superseded);
    counts.put("rejected", recordCounts.rejected());
    recordCounts.changes().ifPresent(changes -> counts.putAll(changes.toMap()));
    long deletes = recordCounts.changes().orElse(ChangeCounts.NONE).deletes();
    if (recordCounts.read() != indexed + superseded + deletes + recordCounts.rejected()) {
      throw fault("The job's records do not add up: " + counts + ".");
    }
    counts.putAll(InputStatistics.of(recordCounts).counts());
    counts.put("tokens", recordCounts.tokens());
    counts.put("inputBytes", recordCounts.inputBytes());
    counts.put("shuffleBytes", recordCounts.shuffleBytes());
    return counts;
  }

  private Map<String, Object> details(String jobId) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put(OutputFolder.JOB_MEMBER, jobId);
    details.put("inputs", spec.inputs());
    details.put("inputFiles", spec.inputFiles());
    details.put("duplicates", Duplicates.format(settings.plan().duplicates()));
    details.putAll(InputStatistics.of(recordCounts).details());
    if (settings.rebuild().isPresent()) {
      details.put("base", Locations.describe(settings.rebuild().get().base()));
      details.put(Lineage.MEMBER, settings.rebuild().get().lineage().digests());
    }
    if (settings.rules().semantics().isPresent()) {
      details.put("updateSemantics", settings.rules().semantics().get().label());
      details.put("errors", recordCounts.errors());
    }
    return details;
  }

  private static IOException fault(String sentence) {
    return new IOException(sentence + " The index was discarded. Please report this fault.");
  }
}
