package io.shardwright.internal.codec.stored;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** For each block of stored documents: its first document, its place and its unpacked length. */
public final class StoredFieldsIndex {
  private int size;
  private int[] firstDocs = new int[16];
  private long[] starts = new long[16];
  private int[] rawLengths = new int[16];

  public StoredFieldsIndex(Slice section, int maxDoc) throws IOException {
    ByteReader in = section.reader();
    for (; in.remaining() > 0; size++) {
      if (size + 1 == firstDocs.length) {
        firstDocs = Arrays.copyOf(firstDocs, size * 2);
        starts = Arrays.copyOf(starts, size * 2);
        rawLengths = Arrays.copyOf(rawLengths, size * 2);
      }
      firstDocs[size + 1] = firstDocs[size] + in.readVInt();
      starts[size + 1] = starts[size] + in.readVInt();
      rawLengths[size] = in.readVInt();
    }
    if (firstDocs[size] != maxDoc) {
      throw in.damaged("it stores " + firstDocs[size] + " documents instead of " + maxDoc);
    }
  }

  /** Returns a sink that writes blocks to one section, and their index to another. */
  public static BlockSink writer(BufferedSink data, BufferedSink index) {
    return (bytes, offset, length, docCount, rawLength) -> {
      data.write(bytes, offset, length);
      index.buffer().writeVInt(docCount);
      index.buffer().writeVInt(length);
      index.buffer().writeVInt(rawLength);
      index.drainIfFull();
    };
  }

  int size() {
    return size;
  }

  int find(int doc) {
    int found = Arrays.binarySearch(firstDocs, 0, size, Objects.checkIndex(doc, firstDocs[size]));
    return found >= 0 ? found : ~found - 1;
  }

  /** Returns a block's first document; for the block after the last, the document count. */
  int firstDoc(int block) {
    return firstDocs[block];
  }

  long start(int block) {
    return starts[block];
  }

  int length(int block) {
    return (int) (starts[block + 1] - starts[block]);
  }

  int rawLength(int block) {
    return rawLengths[block];
  }
}
