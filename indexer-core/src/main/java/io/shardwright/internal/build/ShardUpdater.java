package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.merge.Merge;
import io.shardwright.merge.MergePolicy;
import io.shardwright.merge.SegmentSize;
import io.shardwright.merge.TieredMergePolicy;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Writes a new shard from a shard of the base and runs of changes. Segments that no merge takes
 * stay as they are. The same base, runs and settings give the same bytes.
 */
public final class ShardUpdater implements Closeable {
  private static final MergePolicy POLICY = new TieredMergePolicy();

  private final BaseShard base;
  private final ShardOutput output;
  private final RunMerger runs;
  private final List<SegmentView> opened = new ArrayList<>();

  /**
   * Segments that are to be one segment of the result.
   *
   * @param entries what the base lists of them; the new runs have no entry
   * @param size what the merge policy is to take it for
   * @param merged whether it has to be written
   */
  private record PlannedSegment(
      List<SegmentView> sources, List<SegmentEntry> entries, SegmentSize size, boolean merged) {

    static PlannedSegment merged(List<SegmentView> sources, List<SegmentEntry> entries) {
      long bytes = RunMerger.sizes(sources).stream().mapToLong(SegmentSize::liveBytes).sum();
      long documents = sources.stream().mapToLong(SegmentView::numDocs).sum();
      SegmentSize size =
          new SegmentSize(bytes, (int) Math.min(documents, Integer.MAX_VALUE), 0, false);
      return new PlannedSegment(sources, entries, size, true);
    }

    static PlannedSegment merged(List<PlannedSegment> parts) {
      return merged(
          parts.stream().flatMap(part -> part.sources.stream()).toList(),
          parts.stream().flatMap(part -> part.entries.stream()).toList());
    }
  }

  public ShardUpdater(BaseShard base, ShardOutput output, long memoryBudget) {
    this.base = base;
    this.output = output;
    runs = output.newRunMerger(memoryBudget);
  }

  /** Takes the next run of changes in input order, and will close it. */
  public void addRun(IndexInput run) throws IOException {
    runs.add(run);
  }

  /**
   * Decides what becomes of each change. Nothing is written yet.
   *
   * @param version the version that the runs' documents have
   */
  public UpdateResolver resolve(long version) throws IOException {
    for (SegmentEntry entry : base.commit().segments()) {
      opened.add(base.open(entry));
    }
    return new UpdateResolver(
        opened, runs.segments(), output.schema().idField(), version, output.progress());
  }

  /**
   * Writes and commits the shard.
   *
   * @param compactTo if present, the most segments to leave, all without deleted documents
   */
  public ShardWriter.Result finish(UpdateResolver resolver, OptionalInt compactTo)
      throws IOException {
    List<PlannedSegment> parts = parts(resolver);
    if (compactTo.isPresent()) {
      parts = compact(parts, compactTo.getAsInt());
    } else if (resolver.counts().changedAny()) {
      planMerges(parts);
    }

    Commit old = base.commit();
    long generation = old.generation() + 1;
    long nextSegment = old.nextSegment();
    List<SegmentEntry> segments = new ArrayList<>();
    for (PlannedSegment part : parts) {
      if (part.merged()) {
        for (SegmentEntry entry : part.entries()) {
          base.verify(entry.file());
        }
        segments.add(output.merge(part.sources(), nextSegment++));
      } else {
        segments.add(keep(part.entries().get(0), part.sources().get(0), generation));
      }
    }

    if (segments.equals(old.segments()) && output.schema().equals(old.schema())) {
      base.linkOrCopy(base.commitFile(), output.target());
      output.target().sync(Stream.concat(old.fileNames().stream(), Stream.of(old.name())).toList());
      return ShardOutput.result(old, base.commitFile(), resolver.superseded());
    }
    Commit commit = new Commit(generation, nextSegment, output.schema(), segments);
    return ShardOutput.result(commit, commit.write(output.target()), resolver.superseded());
  }

  /** Closes the base's files, and removes the scratch files. */
  @Override
  public void close() throws IOException {
    List<Closeable> all = new ArrayList<>(List.of(runs));
    opened.forEach(view -> all.add(view.segment()));
    Closeables.closeAll(all);
  }

  /** Returns the base's segments that still have a document, and after them the new documents. */
  private List<PlannedSegment> parts(UpdateResolver resolver) {
    List<PlannedSegment> parts = new ArrayList<>();
    List<SegmentView> old = resolver.base();
    List<SegmentSize> sizes = RunMerger.sizes(old);
    for (int i = 0; i < old.size(); i++) {
      if (old.get(i).numDocs() > 0) {
        parts.add(
            new PlannedSegment(
                List.of(old.get(i)),
                List.of(base.commit().segments().get(i)),
                sizes.get(i),
                false));
      }
    }
    List<SegmentView> added = resolver.added().stream().filter(run -> run.numDocs() > 0).toList();
    if (!added.isEmpty()) {
      parts.add(PlannedSegment.merged(added, List.of()));
    }
    return parts;
  }

  /**
   * Plans every merge that the policy would ask for, so that each final segment is written once.
   */
  private static void planMerges(List<PlannedSegment> parts) {
    for (Optional<Merge> next = POLICY.nextMerge(sizes(parts));
        next.isPresent();
        next = POLICY.nextMerge(sizes(parts))) {
      List<PlannedSegment> group = parts.subList(next.get().from(), next.get().to());
      PlannedSegment merged = PlannedSegment.merged(group);
      group.clear();
      group.add(merged);
    }
  }

  private static List<PlannedSegment> compact(List<PlannedSegment> parts, int maxSegments) {
    return POLICY.forcedMerges(sizes(parts), maxSegments).stream()
        .map(merge -> parts.subList(merge.from(), merge.to()))
        .map(
            group ->
                group.size() == 1 && group.get(0).size().deleted() == 0
                    ? group.get(0)
                    : PlannedSegment.merged(group))
        .toList();
  }

  private static List<SegmentSize> sizes(List<PlannedSegment> parts) {
    return parts.stream().map(PlannedSegment::size).toList();
  }

  private SegmentEntry keep(SegmentEntry entry, SegmentView now, long generation)
      throws IOException {
    boolean untouched = now.numDocs() == entry.numDocs();
    for (FileInfo file : untouched ? entry.files() : List.of(entry.file())) {
      base.linkOrCopy(file, output.target());
    }
    return untouched ? entry : entry.writeDeletions(output.target(), generation, now.deleted());
  }
}
