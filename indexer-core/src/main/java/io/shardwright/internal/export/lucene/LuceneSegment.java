package io.shardwright.internal.export.lucene;

import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsConsumer;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.codecs.TermVectorsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.TrackingDirectoryWrapper;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.Version;

/** Has Lucene's codec write the files of one segment. */
final class LuceneSegment {
  private final Codec codec = new Lucene912Codec();
  private final LuceneDirectory directory;
  private final TrackingDirectoryWrapper files;
  private final MergeSources sources;
  private final FieldInfos fields;
  private final SegmentInfo info;
  private final SegmentWriteState state;

  LuceneSegment(LuceneDirectory directory, int number, byte[] id, MergeSources sources) {
    this.directory = directory;
    this.sources = sources;
    files = new TrackingDirectoryWrapper(directory);
    fields = LuceneFieldInfos.of(sources.schema());
    info =
        new SegmentInfo(
            directory,
            Version.LATEST,
            Version.LATEST,
            "_" + Integer.toString(number, Character.MAX_RADIX),
            sources.maxDoc(),
            /* isCompoundFile= */ false,
            /* hasBlocks= */ false,
            codec,
            // Lucene writes this map in an order that differs between runs, so it has one entry.
            Map.of("source", "shardwright"),
            id,
            Map.of(),
            /* indexSort= */ null);
    state =
        new SegmentWriteState(InfoStream.NO_OUTPUT, files, info, fields, null, IOContext.DEFAULT);
  }

  /** Writes all but the deletions, and returns how many stored values were rounded. */
  long write() throws IOException {
    writeInverted();
    try (DocValuesConsumer format = codec.docValuesFormat().fieldsConsumer(state)) {
      for (FieldInfo field : fields) {
        MergedDocValues.write(sources, field, format);
      }
    }
    if (fields.hasPointValues()) {
      writePoints();
    }
    if (fields.hasVectors()) {
      try (TermVectorsWriter format =
          codec.termVectorsFormat().vectorsWriter(files, info, state.context)) {
        TermVectorsCopier.copy(sources, fields, format);
      }
    }
    long rounded;
    try (StoredFieldsWriter format = FastStoredFieldsFormat.writer(files, info, state.context)) {
      rounded = StoredFieldsCopier.copy(sources, fields, format);
    }
    // The formats have left their names in the attributes of the fields and of the segment.
    codec.fieldInfosFormat().write(files, info, "", fields, state.context);
    info.setFiles(files.getCreatedFiles());
    codec.segmentInfoFormat().write(directory, info, state.context);
    return rounded;
  }

  /** Writes the deletions, if there are any, and returns the segment's entry in a commit. */
  SegmentCommitInfo finish(BitSet deleted) throws IOException {
    SegmentCommitInfo whole = new SegmentCommitInfo(info, 0, 0, -1, -1, -1, info.getId());
    if (deleted.isEmpty()) {
      return whole;
    }
    Bits live =
        new Bits() {
          @Override
          public boolean get(int doc) {
            return !deleted.get(doc);
          }

          @Override
          public int length() {
            return info.maxDoc();
          }
        };
    int count = deleted.cardinality();
    codec.liveDocsFormat().writeLiveDocs(live, directory, whole, count, state.context);
    return new SegmentCommitInfo(info, count, 0, whole.getNextDelGen(), -1, -1, info.getId());
  }

  private void writeInverted() throws IOException {
    MergedNorms norms = new MergedNorms(sources);
    if (fields.hasNorms()) {
      try (NormsConsumer format = codec.normsFormat().normsConsumer(state)) {
        for (FieldInfo field : fields) {
          if (field.hasNorms()) {
            format.addNormsField(field, norms);
          }
        }
      }
    }
    try (FieldsConsumer format = codec.postingsFormat().fieldsConsumer(state)) {
      format.write(new MergedFields(sources, fields), norms);
    }
  }

  private void writePoints() throws IOException {
    try (PointsWriter format = codec.pointsFormat().fieldsWriter(state)) {
      for (FieldInfo field : fields) {
        if (field.getPointDimensionCount() > 0) {
          format.writeField(field, new MergedPoints(sources));
        }
      }
      format.finish();
    }
  }
}
