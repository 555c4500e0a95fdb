package io.shardwright.search;

import io.shardwright.segment.SegmentReader;

/** The segment that a search is working on, with its index among all segments. */
record SegmentContext(
    SearchContext context, int index, SegmentReader segment, boolean hasDeletions) {
  SegmentContext(SearchContext context, int index, SegmentReader segment) {
    this(context, index, segment, segment.numDocs() < segment.maxDoc());
  }

  boolean isLive(int doc) {
    return !hasDeletions || segment.isLive(doc);
  }

  void checkDeadline() {
    context.checkDeadline();
  }

  void checkDeadlineNow() {
    context.checkDeadlineNow();
  }
}
