package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Merges a shard's runs into its final segments. The same runs and settings give the same bytes.
 */
public final class ShardWriter implements Closeable {
  private final ShardOutput output;
  private final DuplicateRule duplicates;
  private final int maxSegments;

  private final RunMerger runs;

  /**
   * A finished shard.
   *
   * @param documents the documents in it
   * @param superseded the records that lost to another with their id
   * @param files all of its files, by name
   */
  public record Result(long documents, long superseded, List<FileInfo> files) {}

  /** Writes the files of a shard. */
  public interface Encoder {
    /** Makes one segment of the live documents of each group, commits, and returns all files. */
    List<FileInfo> write(List<List<SegmentView>> groups) throws IOException;
  }

  /**
   * Starts a shard.
   *
   * @param target an empty directory for the shard
   * @param scratch an empty directory on a local disk, with room for about twice the shard
   * @param progress is called many times a second while merging
   */
  public ShardWriter(
      Directory target,
      Directory scratch,
      Schema schema,
      DuplicateRule duplicates,
      int maxSegments,
      long memoryBudget,
      Runnable progress) {
    output = new ShardOutput(target, scratch, schema, progress);
    this.duplicates = duplicates;
    this.maxSegments = maxSegments;
    runs = output.newRunMerger(memoryBudget);
  }

  /** Takes the next run in input order, and will close it. */
  public void addRun(IndexInput run) throws IOException {
    runs.add(run);
  }

  /**
   * Writes and commits the shard. With no documents, it is a commit that lists no segment.
   *
   * @throws DuplicateIdException if two records share an id and the rule is to fail
   */
  public Result finish() throws IOException {
    return finish(groups -> output.writeNew(groups).files());
  }

  /** Resolves duplicates as {@link #finish()} does, and has the shard written in another format. */
  public Result finish(Encoder encoder) throws IOException {
    List<SegmentView> sources =
        Deduplicator.deduplicate(
            runs.segments(), output.schema().idField(), duplicates, output.progress());
    List<SegmentView> live = sources.stream().filter(source -> source.numDocs() > 0).toList();
    long documents = live.stream().mapToLong(SegmentView::numDocs).sum();
    return new Result(
        documents,
        sources.stream().mapToLong(SegmentView::maxDoc).sum() - documents,
        List.copyOf(encoder.write(ShardOutput.group(live, maxSegments))));
  }

  /** Removes the scratch files. */
  @Override
  public void close() throws IOException {
    runs.close();
  }
}
