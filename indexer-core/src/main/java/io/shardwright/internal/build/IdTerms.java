package io.shardwright.internal.build;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.terms.DictionaryCursor;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.segment.Postings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Walks the id dictionaries of segments. */
final class IdTerms {
  private IdTerms() {}

  interface DocVisitor {
    void visit(int doc) throws IOException;
  }

  static DictionaryCursor cursor(Segment segment, String idField) {
    return requireNonNull(segment.field(idField), "every document has an id").dictionary().cursor();
  }

  /** Verifies some runs, and returns their ids as one sequence. */
  static TermQueue queue(List<Segment> runs, String idField, Runnable progress) throws IOException {
    List<DictionaryCursor> ids = new ArrayList<>();
    for (Segment run : runs) {
      // A damaged id could pass for another document's.
      run.verifyChecksums();
      progress.run();
      ids.add(cursor(run, idField));
    }
    return new TermQueue(ids);
  }

  /** Visits the documents that have the cursor's id, in order. */
  static void forEachDoc(DictionaryCursor cursor, DocVisitor visitor) throws IOException {
    if (cursor.docFreq() == 1) {
      visitor.visit(cursor.info().singletonDoc);
      return;
    }
    for (Postings docs = cursor.postings(); docs.nextDoc() != Postings.END; ) {
      visitor.visit(docs.doc());
    }
  }
}
