package io.shardwright.internal.export.lucene;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.postings.PostingsScanner;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.export.lucene.MergeSources.SourceField;
import io.shardwright.schema.Field;
import io.shardwright.segment.Postings;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A field's terms in all sources and, once for each term, its documents. */
final class MergedPostings extends PostingsEnum {
  private final MergeSources sources;
  private final Field field;
  private final List<SourceField> parts;
  private final List<PostingsScanner> scanners;
  private final TermQueue queue;

  /** These two belong to the source that is being read. The scanner is null after the last. */
  private @Nullable PostingsScanner scanner;

  private DocMap docMap = new DocMap(0, 0, new BitSet());
  private int doc = -1;

  MergedPostings(MergeSources sources, Field field) throws IOException {
    this.sources = sources;
    this.field = field;
    parts = sources.parts(field);
    scanners = parts.stream().map(part -> part.field().dictionary().scanner()).toList();
    queue = MergeSources.queue(parts);
  }

  /** Returns the next term, or null. Its documents may all have been deleted. */
  @Nullable BytesRef nextTerm() throws IOException {
    while (scanner != null) {
      leaveSource();
    }
    if (!queue.nextTerm()) {
      return null;
    }
    sources.step();
    enterSource();
    doc = -1;
    if (queue.term().length() > LuceneLimits.MAX_TERM_BYTES) {
      refuseTerm();
    }
    return MergeSources.term(queue, field.type());
  }

  @Override
  public int nextDoc() throws IOException {
    while (scanner != null) {
      int local = scanner.nextDoc();
      if (local == Postings.END) {
        leaveSource();
      } else {
        doc = docMap.map(local);
        if (doc != DocMap.DELETED) {
          return doc;
        }
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int freq() {
    return requireNonNull(scanner).freq();
  }

  @Override
  public int nextPosition() throws IOException {
    return requireNonNull(scanner).nextPosition();
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return null;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public long cost() {
    return sources.maxDoc();
  }

  private void enterSource() throws IOException {
    docMap = parts.get(queue.source()).docMap();
    scanner = scanners.get(queue.source());
    scanner.start(queue.cursor().info());
  }

  private void leaveSource() throws IOException {
    if (queue.nextSource()) {
      enterSource();
    } else {
      scanner = null;
    }
  }

  /** Fails if any document has the term. If none has, the codec leaves it out. */
  private void refuseTerm() throws IOException {
    if (nextDoc() == NO_MORE_DOCS) {
      return;
    }
    int local = 0;
    while (docMap.map(local) != doc) {
      local++;
    }
    DocumentBuffer stored = parts.get(queue.source()).segment().stored().read(local);
    throw new FormatLimitException(
        "Cannot write the document '%s' for Lucene: %s."
            .formatted(
                requireNonNull(stored.find(sources.schema().idField())).toObject(),
                LuceneLimits.tooLong(field.name(), queue.term().length())));
  }
}
