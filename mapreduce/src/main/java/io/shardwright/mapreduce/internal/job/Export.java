package io.shardwright.mapreduce.internal.job;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.output.StagingCleaner;
import io.shardwright.mapreduce.internal.output.StagingFolder;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;

/** Converts a native index to another format in this process, several shards at a time. */
public final class Export {
  private final ResolvedIndex source;
  private final ShardFormat format;
  private final OutputFolder output;
  private final Configuration configuration;
  private final Progress progress;
  private final ShardInfo[] shards;
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong rounded = new AtomicLong();

  public Export(
      ResolvedIndex source,
      ShardFormat format,
      OutputFolder output,
      Configuration configuration,
      Progress progress) {
    this.source = source;
    this.format = format;
    this.output = output;
    this.configuration = configuration;
    this.progress = progress;
    shards = new ShardInfo[source.shards().size()];
  }

  /** Converts and publishes the index. If it fails, the output folder is as it was. */
  public Manifest run(int threads) throws IOException, InterruptedException {
    Schema schema;
    try (IndexReader first = source.openShard(0)) {
      schema = first.schema();
    }
    format.check(schema);
    // An export is as old as its documents, which is what the age gate of a deploy compares.
    Instant started = Instant.now();
    Map<String, Object> details = new LinkedHashMap<>();
    if (source instanceof ResolvedIndex.Sharded sharded) {
      started = BuildReport.read(sharded.location().folder().root()).started();
      details.put("exportOf", Locations.describe(sharded.location().folder().path()));
    }
    StagingCleaner cleaner = new StagingCleaner(output, configuration, progress::message);
    cleaner.recover();
    output.requireReplaceable();
    try (ShutdownSignal stop = new ShutdownSignal()) {
      StagingFolder staging = output.stage();
      try {
        ShardFormat.Completed completed = convertAll(staging, schema, threads, stop);
        details.putAll(completed.details());
        Manifest manifest = completed.manifest();
        manifest.write(staging.index().root());
        Map<String, Long> counts =
            new TreeMap<>(Map.of("indexed", manifest.documents(), "indexBytes", manifest.bytes()));
        BuildReport report = new BuildReport(started, Instant.now(), counts, details);
        report.write(staging.index().root());
        report.warnings().forEach(warning -> progress.message("Warning: " + warning));
        stop.pause(0);
        staging.markComplete();
        output.publish(staging);
        return manifest;
      } finally {
        cleaner.discard(staging);
      }
    }
  }

  private ShardFormat.Completed convertAll(
      StagingFolder staging, Schema schema, int threads, ShutdownSignal stop)
      throws IOException, InterruptedException {
    List<IoTask> tasks = new ArrayList<>();
    for (int shard = 0; shard < shards.length; shard++) {
      int number = shard;
      tasks.add(() -> convert(number, staging.index(), () -> keepAlive(staging, stop)));
    }
    Parallel.run(threads, tasks);
    return format.complete(
        staging.index(),
        new ShardFormat.Shards(
            schema, format.routing(shards.length), List.of(shards), rounded.get()));
  }

  private void convert(int number, Folder folder, Runnable keepAlive) throws IOException {
    String name = ShardInfo.folderName(number);
    try (IndexReader reader = source.openShard(number)) {
      ShardFormat.Converted converted = format.convert(reader, folder.folder(name), keepAlive);
      shards[number] = ShardInfo.of(name, reader.numDocs(), converted.files());
      rounded.addAndGet(converted.roundedValues());
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    long count = done.incrementAndGet();
    progress.update(
        "Exporting",
        (double) count / shards.length,
        count + " of " + Units.count(shards.length, "shard"));
  }

  private synchronized void keepAlive(StagingFolder staging, ShutdownSignal stop) {
    try {
      stop.pause(0);
      staging.keepAlive();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException("The export was stopped."));
    }
  }
}
