package io.shardwright.internal.export.lucene;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SortKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** The native segments that are merged into one Lucene segment. */
final class MergeSources {
  private static final int STEPS_PER_REPORT = 1024;

  /** A segment, and where its documents go. */
  record Source(Segment segment, DocMap docMap) {}

  /** One field of such a segment. */
  record SourceField(SegmentField field, Segment segment, DocMap docMap) {}

  private final Schema schema;
  private final List<Source> all = new ArrayList<>();
  private final Runnable progress;
  private final int maxDoc;
  private int steps;

  /** Concatenates segments in their order, without their deleted documents. */
  MergeSources(Schema schema, List<SegmentView> views, Runnable progress) {
    this.schema = schema;
    this.progress = progress;
    int base = 0;
    for (SegmentView view : views) {
      all.add(new Source(view.segment(), new DocMap(base, view.maxDoc(), view.deleted())));
      base += view.numDocs();
    }
    maxDoc = base;
  }

  Schema schema() {
    return schema;
  }

  int maxDoc() {
    return maxDoc;
  }

  List<Source> all() {
    return all;
  }

  Field field(String name) {
    return schema.field(name).orElseThrow();
  }

  /** Returns a field in each segment where it has a term. */
  List<SourceField> parts(Field field) {
    List<SourceField> parts = new ArrayList<>();
    for (Source source : all) {
      SegmentField found = source.segment().field(field.name(), field.type());
      if (found != null) {
        parts.add(new SourceField(found, source.segment(), source.docMap()));
      }
    }
    return parts;
  }

  /** Notes a small piece of work. Now and then it reports progress, which may throw. */
  void step() {
    if (++steps % STEPS_PER_REPORT == 0) {
      progress.run();
    }
  }

  static TermQueue queue(List<SourceField> parts) throws IOException {
    return new TermQueue(parts.stream().map(part -> part.field().dictionary().cursor()).toList());
  }

  /** Returns the queue's term as Lucene is to hold it. It is valid until the next term. */
  static BytesRef term(TermQueue queue, FieldType type) {
    return type == FieldType.BOOLEAN
        ? new BytesRef(LuceneFieldInfos.booleanTerm(SortKeys.ofTerm(queue.term().array()) != 0))
        : new BytesRef(queue.term().array(), 0, queue.term().length());
  }

  /** Returns what a reader throws when it is asked for more than a codec needs. */
  static UnsupportedOperationException forwardOnly() {
    return new UnsupportedOperationException("This reader only walks forward, for a codec");
  }
}
