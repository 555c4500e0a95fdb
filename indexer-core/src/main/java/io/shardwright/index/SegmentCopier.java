package io.shardwright.index;

import io.shardwright.internal.index.commit.SegmentEntry;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Copies another index's segments into a writer's directory, byte for byte. */
final class SegmentCopier {

  private SegmentCopier() {}

  /** Appends copies of some segments, with their deletions, to a list: all of them or none. */
  static void append(List<OpenSegment> sources, IndexFileDeleter files, SegmentList target)
      throws IOException {
    List<OpenSegment> copies = new ArrayList<>();
    try {
      for (OpenSegment source : sources) {
        OpenSegment copy =
            files.open(new SegmentEntry(copy(source.shared(), files), source.view().maxDoc()));
        copies.add(new OpenSegment(copy.shared(), source.view().deleted()));
      }
      target.apply(new BufferedDeletes(), copies);
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, copies);
      throw e;
    }
    Closeables.closeAll(copies);
  }

  private static FileInfo copy(SharedSegment source, IndexFileDeleter files) throws IOException {
    String name = files.newSegmentName();
    IndexInput input = source.segment.input();
    int checksum;
    try (OutputStream out = files.directory.create(name)) {
      checksum = FileInfo.copy(input, out, () -> {});
    }
    if (checksum != source.file.checksum()) {
      throw source.segment.damaged("it does not match the checksum in its commit");
    }
    return new FileInfo(name, input.length(), source.file.checksum());
  }
}
