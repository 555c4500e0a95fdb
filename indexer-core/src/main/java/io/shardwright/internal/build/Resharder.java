package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.terms.DictionaryCursor;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Writes one shard of a new routing from the shards of an old one. It merges the old segments, and
 * treats the documents of other new shards as deleted. So nothing is analyzed again, and fields
 * need not be stored.
 */
public final class Resharder implements Closeable {
  private static final int IDS_PER_REPORT = 4096;

  private final ShardOutput output;
  private final Membership membership;
  private final RunMerger merged;
  private final List<SegmentView> open = new ArrayList<>();

  /** Tells the ids of the new shard. */
  public interface Membership {
    /** Returns whether it has the id in the first {@code length} bytes of an array. */
    boolean includes(byte[] id, int length);
  }

  public Resharder(ShardOutput output, Membership membership) {
    this.output = output;
    this.membership = membership;
    merged = output.newRunMerger(0);
  }

  /** Takes the new shard's documents from an old one. */
  public void add(BaseShard shard) throws IOException {
    for (SegmentEntry entry : shard.commit().segments()) {
      if (open.size() == RunMerger.FAN_IN) {
        merged.addMerged(open);
        closeOpen();
      }
      SegmentView whole = shard.open(entry);
      open.add(whole); // From here on, close() closes it.
      SegmentView ours = new SegmentView(whole.segment(), others(whole));
      open.set(open.size() - 1, ours);
      if (ours.numDocs() > 0) {
        shard.verify(entry.file());
      } else {
        open.remove(open.size() - 1).segment().close();
      }
    }
  }

  /** Writes and commits the shard. */
  public ShardWriter.Result finish(int maxSegments) throws IOException {
    List<SegmentView> sources = new ArrayList<>(RunMerger.views(merged.segments()));
    sources.addAll(open);
    return output.writeNew(ShardOutput.group(sources, maxSegments));
  }

  /** Closes the old shards' files, and removes the scratch files. */
  @Override
  public void close() throws IOException {
    Closeables.closeAll(List.<Closeable>of(this::closeOpen, merged));
  }

  /** Returns the documents that are deleted, or belong elsewhere. */
  private BitSet others(SegmentView segment) throws IOException {
    BitSet others = (BitSet) segment.deleted().clone();
    DictionaryCursor ids = IdTerms.cursor(segment.segment(), output.schema().idField());
    while (ids.next()) {
      if (!membership.includes(ids.termBytes(), ids.termLength())) {
        IdTerms.forEachDoc(ids, others::set);
      }
      if (ids.ordinal() % IDS_PER_REPORT == 0) {
        output.progress().run();
      }
    }
    return others;
  }

  private void closeOpen() throws IOException {
    List<Segment> segments = open.stream().map(SegmentView::segment).toList();
    open.clear();
    Closeables.closeAll(segments);
  }
}
