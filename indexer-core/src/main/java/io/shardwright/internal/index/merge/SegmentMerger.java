package io.shardwright.internal.index.merge;

import io.shardwright.internal.codec.format.DocVersions;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.stored.BlockCompressor;
import io.shardwright.internal.codec.stored.BlockSink;
import io.shardwright.internal.codec.stored.StoredFieldsEncoder;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Field;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Merges segments into a new file. */
public final class SegmentMerger {
  private final List<SegmentView> sources;
  private final List<DocMap> docMaps = new ArrayList<>();
  private final int maxDoc;
  private final Runnable progress;

  /**
   * Prepares a merge.
   *
   * @param progress is called many times a second, and may throw to abandon the merge
   */
  public SegmentMerger(List<SegmentView> sources, Runnable progress) throws IOException {
    this.sources = List.copyOf(sources);
    this.progress = progress;
    long total = 0;
    for (SegmentView source : sources) {
      docMaps.add(new DocMap((int) total, source.maxDoc(), source.deleted()));
      total += source.numDocs();
      if (total > SegmentWriter.MAX_DOCS) {
        throw new IOException(
            "A segment holds at most " + SegmentWriter.MAX_DOCS + " documents. Use more shards.");
      }
    }
    maxDoc = (int) total;
  }

  /** Returns the number of documents in the result. */
  public int maxDoc() {
    return maxDoc;
  }

  /** Returns where the documents of a source go. */
  public DocMap docMap(int source) {
    return docMaps.get(source);
  }

  /** Writes the merged segment. Of the sources' indexed fields, it keeps just those listed. */
  public FileInfo write(List<Field> fields, Directory target, String name, Directory scratch)
      throws IOException {
    for (SegmentView source : sources) {
      // Damage must not be copied under a fresh checksum.
      source.segment().verifyChecksums();
      progress.run();
    }
    try (OutputStream out = target.create(name);
        SegmentWriter writer = new SegmentWriter(name, out, maxDoc, scratch)) {
      writer.setVersions(DocVersions.ofLive(sources));
      writer.writeStored(this::copyStored);
      for (Field field : fields) {
        if (field.indexed()) {
          new FieldMerger(field, sources, docMaps, progress).writeTo(writer);
        }
      }
      return writer.finish();
    }
  }

  private void copyStored(BlockSink blocks) throws IOException {
    try (BlockCompressor compressor = new BlockCompressor()) {
      StoredFieldsEncoder encoder = new StoredFieldsEncoder(compressor, blocks);
      for (SegmentView source : sources) {
        source.segment().stored().copyTo(blocks, encoder, source.deleted(), progress);
      }
      encoder.flush();
    }
  }
}
