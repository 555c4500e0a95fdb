package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.index.merge.SegmentMerger;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.merge.Merge;
import io.shardwright.merge.MergePolicy;
import io.shardwright.merge.SegmentSize;
import io.shardwright.merge.TieredMergePolicy;
import io.shardwright.schema.Field;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds a reducer's runs in input order. The newest are in memory, and the others are spilled to
 * the local disk. Spilled runs are merged as needed, so that few enough remain for one final merge.
 */
final class RunMerger implements Closeable {
  /** Merging is linear in bytes and logarithmic in sources, so wide merges are the cheapest. */
  static final int FAN_IN = 64;

  /** Runs that are this large on average are worth a file each, and are saved as they are. */
  private static final int LARGE_RUN = 1 << 20;

  /** About what an open run costs beside its bytes. */
  private static final int RUN_OVERHEAD = 16 << 10;

  private static final MergePolicy POLICY =
      new TieredMergePolicy()
          .withSegmentsPerTier(FAN_IN)
          .withFloorBytes(LARGE_RUN)
          .withMaxSegmentBytes(Long.MAX_VALUE);

  /** A segment on the disk, with its name if it is ours to delete. */
  private record DiskSegment(@Nullable String name, Segment segment) {}

  private final Directory scratch;
  private final List<Field> fields;
  private final long memoryBudget;
  private final Runnable progress;
  private final List<DiskSegment> onDisk = new ArrayList<>();
  private final List<Segment> inMemory = new ArrayList<>();
  private long inMemoryBytes;
  private int nextName;

  RunMerger(Directory scratch, List<Field> fields, long memoryBudget, Runnable progress) {
    this.scratch = scratch;
    this.fields = fields;
    this.memoryBudget = memoryBudget;
    this.progress = progress;
  }

  /**
   * Takes a run. A run in a file counts against the budget too, so that the merges do not depend on
   * where runs lie.
   */
  void add(IndexInput run) throws IOException {
    inMemory.add(Segment.open(run));
    inMemoryBytes += run.length() + RUN_OVERHEAD;
    if (inMemoryBytes >= memoryBudget) {
      spill();
    }
  }

  /**
   * Merges segments to the disk, after which the caller may close them. No run may be in memory.
   */
  void addMerged(List<SegmentView> sources) throws IOException {
    onDisk.add(merge(sources));
    applyPolicy();
  }

  /** Returns all documents, in input order. */
  List<Segment> segments() throws IOException {
    List<Segment> all = new ArrayList<>(onDisk.stream().map(DiskSegment::segment).toList());
    all.addAll(inMemory);
    return all;
  }

  static List<SegmentSize> sizes(List<SegmentView> views) {
    return views.stream()
        .map(
            view ->
                new SegmentSize(
                    view.segment().input().length(),
                    view.maxDoc(),
                    view.maxDoc() - view.numDocs(),
                    false))
        .toList();
  }

  @Override
  public void close() throws IOException {
    inMemory.forEach(run -> onDisk.add(new DiskSegment(null, run)));
    inMemory.clear();
    remove(onDisk);
  }

  private void spill() throws IOException {
    if (inMemory.size() > 1 && inMemoryBytes / inMemory.size() < LARGE_RUN) {
      onDisk.add(merge(views(inMemory)));
      Closeables.closeAll(inMemory);
    } else {
      for (Segment run : inMemory) {
        onDisk.add(
            run.input() instanceof ArrayInput bytes ? save(bytes) : new DiskSegment(null, run));
      }
    }
    inMemory.clear();
    inMemoryBytes = 0;
    applyPolicy();
  }

  private void applyPolicy() throws IOException {
    while (true) {
      List<SegmentView> views = views(segments());
      Optional<Merge> next = POLICY.nextMerge(sizes(views));
      if (next.isEmpty()) {
        return;
      }
      Merge merge = next.get();
      onDisk.add(merge.to(), merge(views.subList(merge.from(), merge.to())));
      remove(onDisk.subList(merge.from(), merge.to()));
    }
  }

  private DiskSegment merge(List<SegmentView> sources) throws IOException {
    String name = newName();
    new SegmentMerger(sources, progress).write(fields, scratch, name, scratch);
    return open(name);
  }

  private DiskSegment open(String name) throws IOException {
    return new DiskSegment(name, Segment.open(scratch.open(name)));
  }

  private DiskSegment save(ArrayInput run) throws IOException {
    String name = newName();
    try (OutputStream out = scratch.create(name)) {
      out.write(run.array());
    }
    return open(name);
  }

  private void remove(List<DiskSegment> done) throws IOException {
    Closeables.closeAll(done.stream().map(DiskSegment::segment).toList());
    for (DiskSegment one : done) {
      if (one.name() != null) {
        scratch.delete(one.name());
      }
    }
    done.clear();
  }

  private String newName() {
    return "runs-" + nextName++ + ".tmp";
  }

  static List<SegmentView> views(List<Segment> segments) {
    return segments.stream().map(segment -> new SegmentView(segment, new BitSet())).toList();
  }
}
