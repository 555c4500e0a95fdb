package io.shardwright.internal.build;

import io.shardwright.internal.bytes.FileInfo;
import io.shardwright.internal.commit.Commit;
import io.shardwright.internal.commit.IndexFiles;
import io.shardwright.internal.commit.SegmentEntry;
import io.shardwright.internal.format.SegmentView;
import io.shardwright.internal.merge.SegmentMerger;
import io.shardwright.merge.Merge;
import io.shardwright.merge.TieredMergePolicy;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Makes one shard of its runs. The same runs and settings give the same bytes. */
public final class ShardWriter implements Closeable {
  private final Directory target;
  private final Directory scratch;
  private final Schema schema;
  private final DuplicateRule duplicates;
  private final int maxSegments;
  private final Runnable progress;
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
    this.target = target;
    this.scratch = scratch;
    this.schema = schema;
    this.duplicates = duplicates;
    this.maxSegments = maxSegments;
    this.progress = progress;
    runs = new RunMerger(scratch, RecordMetadata.addedTo(schema), memoryBudget, progress);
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
    return finish(this::writeNative);
  }

  /** Settles duplicates as {@link #finish()} does, and has the shard written in another format. */
  public Result finish(Encoder encoder) throws IOException {
    List<SegmentView> sources =
        Deduplicator.deduplicate(runs.segments(), schema.idField(), duplicates, progress);
    List<SegmentView> live = sources.stream().filter(source -> source.numDocs() > 0).toList();
    List<List<SegmentView>> groups = new ArrayList<>();
    for (Merge group : new TieredMergePolicy().forcedMerges(RunMerger.sizes(live), maxSegments)) {
      groups.add(live.subList(group.from(), group.to()));
    }
    long documents = live.stream().mapToLong(SegmentView::numDocs).sum();
    return new Result(
        documents,
        sources.stream().mapToLong(SegmentView::maxDoc).sum() - documents,
        List.copyOf(encoder.write(groups)));
  }

  /** Removes the scratch files. */
  @Override
  public void close() throws IOException {
    runs.close();
  }

  private List<FileInfo> writeNative(List<List<SegmentView>> groups) throws IOException {
    List<SegmentEntry> segments = new ArrayList<>();
    for (List<SegmentView> group : groups) {
      SegmentMerger merger = new SegmentMerger(group, progress);
      FileInfo file =
          merger.write(schema.fields(), target, IndexFiles.segment(segments.size()), scratch);
      segments.add(new SegmentEntry(file, merger.maxDoc()));
    }
    List<FileInfo> files = new ArrayList<>();
    files.add(new Commit(1, segments.size(), schema, segments).write(target));
    segments.forEach(segment -> files.add(segment.file()));
    return files;
  }
}
