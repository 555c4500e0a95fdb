package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One directory's index at one moment. It keeps its segments open until it is closed.
 *
 * @param schema the fields
 * @param segments the segments, in order
 * @param commit the commit that it shows, unless it comes from a live writer
 */
record IndexSnapshot(Schema schema, List<OpenSegment> segments, Optional<IndexCommit> commit)
    implements Closeable {
  /** Opens a directory's newest commit. What it has in common with an earlier one is shared. */
  static IndexSnapshot openLatest(Directory directory, @Nullable IndexSnapshot earlier)
      throws IOException {
    return Commit.openLatest(
        directory, commit -> open(new IndexCommit(directory, commit), earlier));
  }

  static IndexSnapshot open(IndexCommit commit, @Nullable IndexSnapshot earlier)
      throws IOException {
    Map<SegmentEntry, OpenSegment> unchanged = new HashMap<>();
    Map<FileInfo, SharedSegment> files = new HashMap<>();
    for (int i = 0; earlier != null && i < earlier.segments.size(); i++) {
      OpenSegment segment = earlier.segments.get(i);
      unchanged.put(earlier.commit.orElseThrow().content().segments().get(i), segment);
      files.put(segment.shared().file, segment.shared());
    }
    List<OpenSegment> segments = new ArrayList<>();
    try {
      for (SegmentEntry entry : commit.content().segments()) {
        OpenSegment same = unchanged.get(entry);
        segments.add(
            same != null
                ? same.retain()
                : open(commit.directory(), entry, files.get(entry.file())));
      }
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, segments);
      throw e;
    }
    return new IndexSnapshot(commit.schema(), segments, Optional.of(commit));
  }

  /** Adds a reference to each segment. The result must be closed separately. */
  IndexSnapshot retain() {
    segments.forEach(OpenSegment::retain);
    return this;
  }

  @Override
  public void close() throws IOException {
    Closeables.closeAll(segments);
  }

  private static OpenSegment open(
      Directory directory, SegmentEntry entry, @Nullable SharedSegment known) throws IOException {
    BitSet deleted = entry.readDeletions(directory);
    return known == null
        ? new OpenSegment(SharedSegment.open(directory, entry, () -> {}), deleted)
        : new OpenSegment(known, deleted).retain();
  }
}
