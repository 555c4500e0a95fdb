package io.shardwright.mapreduce.internal.job;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.internal.build.output.NativeFormat;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.InputListing;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.runtime.Workload;
import io.shardwright.routing.Routing;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * What a build reads.
 *
 * @param paths the files, folders and globs as the user named them
 * @param splitSizeGiven whether the user or the site has chosen the size of a map task
 */
public record BuildInput(
    List<Path> paths, InputListing listing, List<DocumentSplit> splits, boolean splitSizeGiven) {
  private static final long MEGABYTE = 1 << 20;

  /** Lists and splits an input that may be empty, and writes it into the job's settings. */
  public static BuildInput ofAny(
      List<Path> paths, InputOptions options, Configuration configuration) throws IOException {
    options.writeTo(configuration);
    InputListing listing = InputListing.of(paths, configuration);
    boolean given =
        options.hasSplitSize() || configuration.get(FileInputFormat.SPLIT_MAXSIZE) != null;
    if (!listing.files().isEmpty()) {
      configuration.setIfUnset(
          FileInputFormat.SPLIT_MAXSIZE, Long.toString(defaultSplitSize(listing.totalBytes())));
    }
    return new BuildInput(
        paths, listing, listing.planSplits(options.splitSize(configuration)), given);
  }

  /** Does the same for an input that must have a file. */
  public static BuildInput of(List<Path> paths, InputOptions options, Configuration configuration)
      throws IOException {
    BuildInput input = ofAny(paths, options, configuration);
    if (input.splits.isEmpty()) {
      String hidden =
          input.listing.hiddenFiles() == 0
              ? ""
              : ", other than hidden ones, which start with _ or a dot";
      throw new IOException(
          "The input has no records: there are no files in %s%s. Check the paths given to -i."
              .formatted(describe(paths), hidden));
    }
    return input;
  }

  /** Returns the size of the input as it is stored. */
  public long bytes() {
    return splits.stream().mapToLong(DocumentSplit::length).sum();
  }

  /** Returns enough shards to keep a few cores busy, and to keep each one's input under 8 GB. */
  public int defaultShards() {
    long wanted =
        Math.max(Math.min(8, bytes() / (128 * MEGABYTE)), bytes() / (8192 * MEGABYTE) + 1);
    return (int) Math.min(wanted, Routing.MAX_SHARDS);
  }

  /** Returns what a runner needs to know to plan a build of this input. */
  public Workload workload(BuildSettings settings, Configuration configuration) {
    boolean usersFormat = InputOptions.from(configuration).inputFormatClass().isPresent();
    return new Workload(
        splits,
        splitSizeGiven || usersFormat,
        !usersFormat && settings.rules().transform().isEmpty(),
        settings.plan().shards(),
        settings.format().equals(NativeFormat.INSTANCE),
        settings.rebuild().map(Rebuild::bytes).orElse(0L),
        settings.budgets().map(),
        settings.budgets().reduce());
  }

  @Override
  public String toString() {
    return describe(paths);
  }

  /** A small input still has a split per core, and a huge one no more than YARN can track. */
  private static long defaultSplitSize(long bytes) {
    long small = Math.max(16 * MEGABYTE, Math.min(64 * MEGABYTE, bytes / 8));
    return Math.max(small, Math.min(1024 * MEGABYTE, bytes / 10_000));
  }

  private static String describe(List<Path> paths) {
    return paths.stream().map(Locations::describe).collect(Collectors.joining(", "));
  }
}
