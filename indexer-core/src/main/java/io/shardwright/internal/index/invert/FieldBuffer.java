package io.shardwright.internal.index.invert;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.TermFilter;
import io.shardwright.analysis.TokenSink;
import io.shardwright.analysis.Tokenizer;
import io.shardwright.analysis.WordAnalyzer;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.InvalidDocumentException;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one field in the buffered documents, as one array of codes. A code from 0 up is a
 * word at the next position; a negative one moves the position.
 */
final class FieldBuffer implements TokenSink {
  /** The positions left empty between two values, so that no phrase matches across them. */
  static final int VALUE_GAP = 100;

  /** The code that puts the next word on the position of the one before. */
  static final int SAME_POSITION = -1;

  /** The code that leaves one position empty. */
  static final int SKIP_POSITION = -3;

  private static final int BYTES_PER_CODE = 12;
  private static final int BYTES_PER_WORD = 64;
  private static final int BYTES_PER_DOCUMENT = 12;

  final String name;
  final FieldLayout layout;
  final WordHash table = new WordHash();
  final IntList codes = new IntList();

  /** The documents that have the field, and where each one's codes start. */
  final IntList docs = new IntList();

  final IntList starts = new IntList();

  private final @Nullable Analyzer analyzer;
  private final WordBatch batch;
  private long nextPosition;
  private long reportedMemory;

  /** Creates a buffer. Only a text field has an analyzer. */
  FieldBuffer(String name, FieldLayout layout, @Nullable Analyzer analyzer, WordBatch batch) {
    this.name = name;
    this.layout = layout;
    this.batch = batch;
    this.analyzer = analyzer;
  }

  /** Returns how far a negative code moves the position. */
  static int shiftOf(int code) {
    return -2 - code;
  }

  /** Returns the filter that still has to run over the words, if any. */
  @Nullable TermFilter pendingFilter() {
    return analyzer instanceof WordAnalyzer words ? words.filter() : null;
  }

  /** Adds a value: text to analyse or, in a field of another type, a term. */
  void add(int doc, byte[] bytes, int from, int to) {
    if (!endsWith(doc)) {
      docs.add(doc);
      starts.add(codes.size());
      nextPosition = 0;
    } else if (analyzer != null) {
      shift(VALUE_GAP);
    }
    if (analyzer == null) {
      addTerm(bytes, from, to);
    } else if (analyzer instanceof WordAnalyzer words) {
      addWords(words.tokenizer(), bytes, from, to);
    } else {
      analyzer.analyze(bytes, from, to, this);
    }
    if (nextPosition >= Integer.MAX_VALUE) {
      throw new InvalidDocumentException(
          "field '" + name + "' has more than 2 billion positions. Split the document.");
    }
  }

  @Override
  public void token(byte[] term, int offset, int length, int increment, int start, int end) {
    if (increment < 0) {
      throw new IllegalArgumentException(
          "The analyzer of field '" + name + "' moved a position backwards");
    }
    if (increment > 1 || (increment == 0 && nextPosition > 0)) {
      shift(increment - 1);
    }
    addTerm(term, offset, offset + length);
    nextPosition++;
  }

  @Override
  public void end(int skippedPositions) {
    if (skippedPositions > 0) {
      shift(skippedPositions);
    }
  }

  /**
   * Forgets a document that could not be added whole. Its words stay in the table, without
   * occurrences.
   */
  void discard(int doc) {
    if (endsWith(doc)) {
      int last = docs.size() - 1;
      codes.setSize(starts.get(last));
      docs.setSize(last);
      starts.setSize(last);
    }
  }

  /**
   * Returns the memory taken since the last call, what the flush will need included. It follows
   * from the content alone, so that the same input is always flushed at the same documents.
   */
  long memoryDelta() {
    long before = reportedMemory;
    reportedMemory =
        (long) codes.size() * BYTES_PER_CODE
            + (long) docs.size() * BYTES_PER_DOCUMENT
            + (long) table.words().size() * BYTES_PER_WORD
            + 3L * table.words().byteCount();
    return reportedMemory - before;
  }

  private void addWords(Tokenizer tokenizer, byte[] text, int from, int to) {
    int count = WordBatch.CAPACITY;
    for (int at = from; count == WordBatch.CAPACITY; at = batch.end(WordBatch.CAPACITY - 1)) {
      count = tokenizer.split(text, at, to, batch.bounds);
      table.intern(batch, text, count, codes);
      nextPosition += count;
    }
  }

  private void addTerm(byte[] bytes, int from, int to) {
    batch.bounds[0] = from;
    batch.bounds[1] = to;
    table.intern(batch, bytes, 1, codes);
  }

  private void shift(int positions) {
    codes.add(-2 - positions);
    nextPosition += positions;
  }

  private boolean endsWith(int doc) {
    return docs.size() > 0 && docs.get(docs.size() - 1) == doc;
  }
}
