package io.shardwright.index;

import io.shardwright.internal.codec.format.SegmentView;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;

/**
 * One reference to a shared segment, with its deletions as of one moment.
 *
 * @param shared the open file, which identifies the segment
 * @param view what searches see, which is the same object until the deletions change
 */
record OpenSegment(SharedSegment shared, SegmentView view) implements Closeable {
  OpenSegment(SharedSegment shared, BitSet deleted) {
    this(shared, new SegmentView(shared.segment, deleted));
  }

  /** Returns the same reference with more documents deleted. It keeps and changes the set. */
  OpenSegment without(BitSet documents) {
    if (documents.isEmpty()) {
      return this;
    }
    documents.or(view.deleted());
    return new OpenSegment(shared, documents);
  }

  /** Adds a reference, which must be closed separately. */
  OpenSegment retain() {
    shared.retain();
    return this;
  }

  int deletedCount() {
    return view.maxDoc() - view.numDocs();
  }

  @Override
  public void close() throws IOException {
    shared.close();
  }
}
