package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.index.merge.SegmentMerger;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.merge.TieredMergePolicy;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a reducer writes its shard.
 *
 * @param target an empty directory for the shard
 * @param scratch an empty directory on a local disk, with room for about twice what is merged
 * @param progress is called many times a second
 */
public record ShardOutput(Directory target, Directory scratch, Schema schema, Runnable progress) {

  RunMerger newRunMerger(long memoryBudget) {
    return new RunMerger(scratch, RecordMetadata.addedTo(schema), memoryBudget, progress);
  }

  /** Writes the live documents of some segments as the segment with a number. */
  SegmentEntry merge(List<SegmentView> sources, long number) throws IOException {
    SegmentMerger merger = new SegmentMerger(sources, progress);
    FileInfo file = merger.write(schema.fields(), target, IndexFiles.segment(number), scratch);
    return new SegmentEntry(file, merger.maxDoc());
  }

  /** Divides segments into at most {@code maxSegments} groups of neighbours, of similar size. */
  static List<List<SegmentView>> group(List<SegmentView> sources, int maxSegments) {
    return new TieredMergePolicy()
        .forcedMerges(RunMerger.sizes(sources), maxSegments).stream()
            .map(merge -> sources.subList(merge.from(), merge.to()))
            .toList();
  }

  /** Writes a segment for each group, and then a new shard's first commit. */
  public ShardWriter.Result writeNew(List<List<SegmentView>> groups) throws IOException {
    List<SegmentEntry> segments = new ArrayList<>();
    for (List<SegmentView> group : groups) {
      segments.add(merge(group, segments.size()));
    }
    Commit commit = new Commit(1, segments.size(), schema, segments);
    return result(commit, commit.write(target), 0);
  }

  static ShardWriter.Result result(Commit commit, FileInfo commitFile, long superseded) {
    List<FileInfo> files = Stream.concat(Stream.of(commitFile), commit.files().stream()).toList();
    return new ShardWriter.Result(commit.numDocs(), superseded, files);
  }
}
