package io.shardwright.internal.export.lucene;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.termvectors.TermVectorsReader;
import io.shardwright.internal.export.lucene.MergeSources.Source;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.TermPositions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.TermVectorsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.util.BytesRef;

/** Copies term vectors, with their positions. */
final class TermVectorsCopier {
  private record FieldVectors(
      FieldInfo info, TermVectorsReader termVectors, TermCursor dictionary) {}

  private TermVectorsCopier() {}

  static void copy(MergeSources sources, FieldInfos infos, TermVectorsWriter format)
      throws IOException {
    for (Source source : sources.all()) {
      List<FieldVectors> fields = open(sources, source.segment(), infos);
      for (int doc = 0; doc < source.segment().maxDoc(); doc++) {
        if (source.docMap().map(doc) != DocMap.DELETED) {
          copyDocument(fields, doc, format);
        }
        sources.step();
      }
    }
    format.finish(sources.maxDoc());
  }

  /** Returns the fields in the order of their names, which the format needs. */
  private static List<FieldVectors> open(MergeSources sources, Segment segment, FieldInfos infos)
      throws IOException {
    List<FieldVectors> fields = new ArrayList<>();
    for (FieldInfo info : infos) {
      SegmentField field =
          info.hasVectors() ? segment.field(info.name, sources.field(info.name).type()) : null;
      if (field != null) {
        fields.add(new FieldVectors(info, field.termVectors(), field.dictionary().cursor()));
      }
    }
    fields.sort(Comparator.comparing(field -> field.info().name));
    return fields;
  }

  private static void copyDocument(List<FieldVectors> fields, int doc, TermVectorsWriter format)
      throws IOException {
    Map<FieldInfo, List<TermPositions>> present = new LinkedHashMap<>();
    for (FieldVectors field : fields) {
      List<TermPositions> terms = field.termVectors().terms(doc, field.dictionary());
      if (!terms.isEmpty()) {
        present.put(field.info(), terms);
      }
    }
    format.startDocument(present.size());
    for (Map.Entry<FieldInfo, List<TermPositions>> field : present.entrySet()) {
      format.startField(
          field.getKey(),
          field.getValue().size(),
          /* positions= */ true,
          /* offsets= */ false,
          /* payloads= */ false);
      for (TermPositions term : field.getValue()) {
        format.startTerm(new BytesRef(term.term()), term.freq());
        for (int position : term.positions()) {
          format.addPosition(position, -1, -1, null);
        }
        format.finishTerm();
      }
      format.finishField();
    }
    format.finishDocument();
  }
}
