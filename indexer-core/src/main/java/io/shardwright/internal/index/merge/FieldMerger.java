package io.shardwright.internal.index.merge;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.codec.column.ColumnReader;
import io.shardwright.internal.codec.column.ColumnWriter;
import io.shardwright.internal.codec.format.FieldSource;
import io.shardwright.internal.codec.format.FieldWriter;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.postings.PostingsCopier;
import io.shardwright.internal.codec.terms.DictionaryCursor;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.internal.codec.termvectors.TermVectorsReader;
import io.shardwright.internal.codec.termvectors.TermVectorsWriter;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.document.FieldLayout.ColumnKind;
import io.shardwright.schema.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges one field's dictionary, postings, and norms or column. */
final class FieldMerger implements FieldSource {
  private static final int STEPS_PER_REPORT = 1024;

  private final Field field;
  private final int maxDoc;
  private final List<Source> sources = new ArrayList<>();
  private final Runnable progress;

  /** The field in one of the segments that have it. */
  private static final class Source {
    final SegmentField field;
    final int maxDoc;
    final DocMap docMap;
    final PostingsCopier postings;

    /** Each term's ordinal in the merged dictionary, where a column or vector holds ordinals. */
    final int @Nullable [] ordinals;

    Source(SegmentField field, int maxDoc, DocMap docMap) {
      this.field = field;
      this.maxDoc = maxDoc;
      this.docMap = docMap;
      postings = field.dictionary().copier(docMap);
      boolean hasOrdinals =
          field.layout().hasTermVectors() || field.layout().column() == ColumnKind.ORDINALS;
      ordinals = hasOrdinals ? new int[Math.toIntExact(field.dictionary().size())] : null;
    }
  }

  FieldMerger(Field field, List<SegmentView> segments, List<DocMap> docMaps, Runnable progress) {
    this.field = field;
    maxDoc = segments.stream().mapToInt(SegmentView::numDocs).sum();
    this.progress = progress;
    for (int i = 0; i < segments.size(); i++) {
      SegmentField present = segments.get(i).segment().field(field.name(), field.type());
      if (present != null) {
        sources.add(new Source(present, segments.get(i).maxDoc(), docMaps.get(i)));
      }
    }
  }

  void writeTo(SegmentWriter segment) throws IOException {
    if (!sources.isEmpty()) {
      segment.writeField(field.name(), FieldLayout.of(field), this);
    }
  }

  @Override
  public byte[] norms() throws IOException {
    byte[] merged = new byte[maxDoc];
    for (Source source : sources) {
      source.docMap.copyLive(source.field.readNorms(), merged);
    }
    return merged;
  }

  @Override
  public void writeTerms(FieldWriter writer) throws IOException {
    TermQueue queue =
        new TermQueue(sources.stream().map(source -> source.field.dictionary().cursor()).toList());
    for (long step = 0; queue.nextTerm(); step++) {
      mergeTerm(queue, writer);
      if (step % STEPS_PER_REPORT == 0) {
        progress.run();
      }
    }
  }

  private void mergeTerm(TermQueue queue, FieldWriter writer) throws IOException {
    do {
      Source source = sources.get(queue.source());
      DictionaryCursor cursor = queue.cursor();
      source.postings.copy(cursor.info(), writer.postings());
      if (source.ordinals != null) {
        source.ordinals[(int) cursor.ordinal()] = Math.toIntExact(writer.ordinal());
      }
    } while (queue.nextSource());
    writer.endTerm(queue.term().array(), 0, queue.term().length());
  }

  @Override
  public void writeTermVectors(TermVectorsWriter merged) throws IOException {
    for (Source source : sources) {
      TermVectorsReader vectors = source.field.termVectors();
      int[] ordinals = requireNonNull(source.ordinals);
      for (int doc = 0; doc < source.maxDoc; doc++) {
        int target = source.docMap.map(doc);
        if (target != DocMap.DELETED) {
          vectors.read(doc, (ordinal, position) -> merged.add(target, ordinals[ordinal], position));
        }
        if (doc % STEPS_PER_REPORT == 0) {
          progress.run();
        }
      }
    }
  }

  @Override
  public void writeColumn(ColumnWriter merged) throws IOException {
    for (Source source : sources) {
      ColumnReader column = source.field.column();
      for (int doc = column.skipEmptyBlocks(0);
          doc < source.maxDoc;
          doc = column.skipEmptyBlocks(doc + 1)) {
        int target = source.docMap.map(doc);
        int count = target == DocMap.DELETED ? 0 : column.seek(doc);
        for (int i = 0; i < count; i++) {
          long value = column.value(i);
          merged.add(target, source.ordinals == null ? value : source.ordinals[(int) value]);
        }
        if (doc % STEPS_PER_REPORT == 0) {
          progress.run();
        }
      }
    }
  }
}
