package io.shardwright.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** An index as a list of sizes, on which a policy's merges cost nothing but are counted. */
final class MergeSimulation {
  static final int DOCUMENT_BYTES = 1000;

  final List<SegmentSize> segments = new ArrayList<>();
  int mostSegments;
  double mostDeletedShare;
  long largestMerged;
  private final MergePolicy policy;
  private final Random random;
  private long flushedBytes;
  private long mergedBytes;

  MergeSimulation(MergePolicy policy, long seed) {
    this.policy = policy;
    random = new Random(seed);
  }

  static SegmentSize segment(int documents) {
    return new SegmentSize((long) documents * DOCUMENT_BYTES, documents, 0, false);
  }

  /** Returns the bytes that flushes and merges wrote for each byte that was flushed. */
  double writeAmplification() {
    return (double) (flushedBytes + mergedBytes) / flushedBytes;
  }

  void forgetWrites() {
    flushedBytes = 0;
    mergedBytes = 0;
  }

  /** Deletes about so many documents, evenly over all that are live. */
  void deleteEvenly(int count) {
    double share = (double) count / segments.stream().mapToLong(MergeSimulation::live).sum();
    segments.replaceAll(
        segment -> without(segment, (int) (live(segment) * share + random.nextDouble())));
  }

  /** Deletes the oldest documents, as a window in time does. */
  void deleteOldest(int count) {
    for (int i = 0, left = count; left > 0 && i < segments.size(); i++) {
      int here = Math.min(left, live(segments.get(i)));
      segments.set(i, without(segments.get(i), here));
      left -= here;
    }
  }

  void flush(int documents) {
    segments.removeIf(segment -> live(segment) == 0);
    segments.add(segment(documents));
    flushedBytes += (long) documents * DOCUMENT_BYTES;
    for (Optional<Merge> next = policy.nextMerge(segments);
        next.isPresent();
        next = policy.nextMerge(segments)) {
      List<SegmentSize> sources = segments.subList(next.get().from(), next.get().to());
      SegmentSize merged = segment(sources.stream().mapToInt(MergeSimulation::live).sum());
      mergedBytes += merged.bytes();
      largestMerged = Math.max(largestMerged, sources.size() > 1 ? merged.bytes() : 0);
      sources.clear();
      sources.add(merged);
    }
    mostSegments = Math.max(mostSegments, segments.size());
    double deleted = segments.stream().mapToDouble(SegmentSize::deleted).sum();
    double all = segments.stream().mapToDouble(SegmentSize::maxDoc).sum();
    mostDeletedShare = Math.max(mostDeletedShare, deleted / all);
  }

  private static int live(SegmentSize segment) {
    return segment.maxDoc() - segment.deleted();
  }

  private static SegmentSize without(SegmentSize segment, int count) {
    int deleted = Math.min(segment.maxDoc(), segment.deleted() + count);
    return new SegmentSize(segment.bytes(), segment.maxDoc(), deleted, false);
  }
}
