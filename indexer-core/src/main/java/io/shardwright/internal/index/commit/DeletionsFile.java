package io.shardwright.internal.index.commit;

import io.shardwright.internal.codec.section.SectionFile;
import io.shardwright.internal.codec.section.SectionWriter;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;

/**
 * The file that lists a segment's deleted documents. More deletions make a new file, so the segment
 * and all earlier commits stay as they are. It has one section:
 *
 * <pre>
 * deleted   vint maxDoc | vint count | count x vint (live documents since the last deleted one)
 * </pre>
 *
 * @param file the file
 * @param count how many documents it lists
 */
public record DeletionsFile(FileInfo file, int count) {
  private static final String SECTION = "deleted";

  static DeletionsFile write(Directory directory, String name, int maxDoc, BitSet deleted)
      throws IOException {
    int count = deleted.cardinality();
    try (OutputStream out = directory.create(name)) {
      SectionWriter file = new SectionWriter(out);
      file.buffer().writeVInt(maxDoc);
      file.buffer().writeVInt(count);
      int previous = -1;
      for (int doc = deleted.nextSetBit(0); doc >= 0; doc = deleted.nextSetBit(doc + 1)) {
        file.buffer().writeVInt(doc - previous - 1);
        file.drainIfFull();
        previous = doc;
      }
      file.endSection(SECTION);
      return new DeletionsFile(file.finish(name), count);
    }
  }

  /** Reads the file, and checks all of it. */
  BitSet read(Directory directory, int maxDoc) throws IOException {
    try (IndexInput input = directory.open(file.name())) {
      file.verify(input);
      ByteReader in = new SectionFile(input).verifiedSection(SECTION).reader();
      if (in.readVInt() != maxDoc || in.readCount() != count) {
        throw in.damaged("its counts differ from those in the commit");
      }
      BitSet deleted = new BitSet();
      long doc = -1;
      for (int left = count; left > 0; left--) {
        doc += Integer.toUnsignedLong(in.readVInt()) + 1;
        if (doc >= maxDoc) {
          throw in.damaged("it lists a document that its segment does not have");
        }
        deleted.set((int) doc);
      }
      return deleted;
    }
  }
}
