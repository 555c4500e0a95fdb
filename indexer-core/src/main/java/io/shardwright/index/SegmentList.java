package io.shardwright.index;

import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.index.merge.SegmentMerger;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.merge.Merge;
import io.shardwright.merge.SegmentSize;
import io.shardwright.schema.Schema;
import io.shardwright.search.Collector;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.Query;
import io.shardwright.segment.SegmentReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A writer's segments, in the order of their documents. Each method moves it from one consistent
 * state to the next, or leaves it as it was. A segment with no live document is dropped.
 */
final class SegmentList implements Closeable {
  private final Schema schema;
  private final Set<SharedSegment> merging = new HashSet<>();
  private List<OpenSegment> segments = new ArrayList<>();
  private long changes;

  /** Takes over some open segments. */
  SegmentList(Schema schema, List<OpenSegment> initial) {
    this.schema = schema;
    segments.addAll(initial);
  }

  /** Counts the changes that the caller asked for, which a merge policy's merges are not. */
  synchronized long changes() {
    return changes;
  }

  synchronized void noteChange() {
    changes++;
  }

  synchronized IndexSnapshot snapshot() {
    List<OpenSegment> live =
        segments.stream().filter(segment -> segment.view().numDocs() > 0).toList();
    return new IndexSnapshot(schema, live, Optional.empty()).retain();
  }

  /** Deletes from the segments that are here, and then appends others, which it retains. */
  synchronized void apply(BufferedDeletes deletions, List<OpenSegment> added) throws IOException {
    List<OpenSegment> next = new ArrayList<>();
    for (OpenSegment segment : segments) {
      next.add(segment.without(deletions.find(segment.view(), doc -> 0)));
    }
    added.forEach(segment -> next.add(segment.retain()));
    changes++;
    replaceBy(next);
  }

  /** Deletes the matches of a query, and returns their number. */
  synchronized long delete(Query query) throws IOException {
    List<BitSet> matches = Stream.generate(BitSet::new).limit(segments.size()).toList();
    new IndexSearcher(schema, segments.stream().map(OpenSegment::view).toList())
        .search(
            query,
            new Collector() {
              @Override
              public SegmentCollector segment(int index, SegmentReader segment) {
                return (doc, score) -> matches.get(index).set(doc);
              }

              @Override
              public boolean needsScores() {
                return false;
              }
            });
    long count = matches.stream().mapToLong(BitSet::cardinality).sum();
    List<OpenSegment> next = new ArrayList<>();
    for (int i = 0; i < segments.size(); i++) {
      next.add(segments.get(i).without(matches.get(i)));
    }
    changes += count == 0 ? 0 : 1;
    replaceBy(next);
    return count;
  }

  synchronized List<SegmentSize> sizes() {
    return segments.stream()
        .map(
            segment ->
                new SegmentSize(
                    segment.shared().file.length(),
                    segment.view().maxDoc(),
                    segment.deletedCount(),
                    merging.contains(segment.shared())))
        .toList();
  }

  /**
   * Reserves the segments of the merges that a policy chooses, and returns them as they are now.
   */
  synchronized List<List<OpenSegment>> claim(Function<List<SegmentSize>, List<Merge>> policy) {
    Set<SharedSegment> taken = new HashSet<>(merging);
    List<List<OpenSegment>> claimed = new ArrayList<>();
    for (Merge merge : policy.apply(sizes())) {
      if (merge.to() > segments.size()) {
        throw new IllegalStateException(
            "The merge policy chose " + merge + " of " + segments.size() + " segments");
      }
      List<OpenSegment> sources = List.copyOf(segments.subList(merge.from(), merge.to()));
      if (!sources.stream().allMatch(source -> taken.add(source.shared()))) {
        throw new IllegalStateException(
            "The merge policy chose " + merge + ", which has a segment of another merge");
      }
      if (sources.size() > 1 || sources.get(0).deletedCount() > 0) {
        claimed.add(sources);
      }
    }
    claimed.forEach(sources -> sources.forEach(source -> merging.add(source.shared())));
    return claimed;
  }

  /**
   * Puts a merged segment in the place of its sources, and applies the deletes that arrived
   * meanwhile.
   */
  synchronized void replace(List<OpenSegment> sources, SegmentMerger merger, OpenSegment merged)
      throws IOException {
    int from = segments.stream().map(OpenSegment::shared).toList().indexOf(sources.get(0).shared());
    BitSet deleted = new BitSet();
    for (int i = 0; i < sources.size(); i++) {
      DocMap map = merger.docMap(i);
      segments.get(from + i).view().deleted().stream()
          .map(map::map)
          .filter(doc -> doc != DocMap.DELETED)
          .forEach(deleted::set);
      merging.remove(sources.get(i).shared());
    }
    segments.subList(from, from + sources.size()).clear();
    segments.add(from, merged.without(deleted).retain());
    Closeables.closeAll(sources);
    replaceBy(segments);
  }

  @Override
  public synchronized void close() throws IOException {
    Closeables.closeAll(segments);
  }

  private void replaceBy(List<OpenSegment> next) throws IOException {
    List<OpenSegment> empty = new ArrayList<>();
    segments = new ArrayList<>();
    for (OpenSegment segment : next) {
      boolean needed = segment.view().numDocs() > 0 || merging.contains(segment.shared());
      (needed ? segments : empty).add(segment);
    }
    Closeables.closeAll(empty);
  }
}
