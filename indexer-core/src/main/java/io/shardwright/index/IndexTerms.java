package io.shardwright.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.terms.DictionaryCursor;
import io.shardwright.internal.codec.terms.TermDictionary;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.search.Term;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * One field's dictionaries in all of a reader's segments, as one. Deleted documents count until a
 * merge removes them. Safe for concurrent use while the reader is open; a cursor is one thread's.
 */
public final class IndexTerms {
  private static final Comparator<TermCount> MOST_FREQUENT_FIRST =
      Comparator.comparingLong(TermCount::docFreq)
          .reversed()
          .thenComparing(count -> count.term().bytes(), Arrays::compareUnsigned);

  private final String field;
  private final List<TermDictionary> dictionaries = new ArrayList<>();

  private volatile long distinct = -1;

  IndexTerms(String field, List<SegmentView> segments) {
    this.field = field;
    for (SegmentView view : segments) {
      SegmentField present = view.segment().field(field);
      if (present != null) {
        dictionaries.add(present.dictionary());
      }
    }
  }

  /** Returns the number of documents with at least one term. */
  public long docCount() {
    return dictionaries.stream().mapToLong(Terms::docCount).sum();
  }

  /** Returns the sum of all terms' document frequencies. */
  public long sumDocFreq() {
    return dictionaries.stream().mapToLong(Terms::sumDocFreq).sum();
  }

  /** Returns the number of occurrences of all terms. */
  public long sumTotalTermFreq() {
    return dictionaries.stream().mapToLong(Terms::sumTotalTermFreq).sum();
  }

  /**
   * Returns the number of distinct terms. With several segments, that takes a pass over them,
   * unless {@link #top} has made one.
   */
  public long countDistinct() throws IOException {
    if (dictionaries.size() == 1) {
      return dictionaries.get(0).size();
    }
    if (distinct < 0) {
      top(1);
    }
    return distinct;
  }

  /** Returns a term's counts, which are 0 if no document has it. No analyzer runs on it. */
  public TermCount count(String term) throws IOException {
    return count(term.getBytes(UTF_8));
  }

  /** Returns a term's counts, which are 0 if no document has it. */
  public TermCount count(byte[] term) throws IOException {
    Cursor cursor = cursorFrom(term);
    Term wanted = new Term(field, term);
    return cursor.next() && cursor.term().equals(wanted)
        ? cursor.count()
        : new TermCount(wanted, 0, 0);
  }

  /** Returns the terms that most documents have, most frequent first, and equal ones in order. */
  public List<TermCount> top(int count) throws IOException {
    if (count < 0) {
      throw new IllegalArgumentException("The number of terms must be 0 or more, not " + count);
    }
    if (count == 0) {
      return List.of();
    }
    PriorityQueue<TermCount> best = new PriorityQueue<>(MOST_FREQUENT_FIRST.reversed());
    long seen = 0;
    for (Cursor cursor = cursor(); cursor.next(); seen++) {
      if (best.size() == count && cursor.docFreq() > best.element().docFreq()) {
        best.remove();
      }
      if (best.size() < count) {
        best.add(cursor.count());
      }
    }
    distinct = seen;
    return best.stream().sorted(MOST_FREQUENT_FIRST).toList();
  }

  /** Returns a new cursor, placed before the first term. */
  public Cursor cursor() throws IOException {
    return new Cursor(field, dictionaries.stream().map(TermDictionary::cursor).toList());
  }

  /** Returns a new cursor, placed before the first term that is not below a given one. */
  public Cursor cursorFrom(byte[] term) throws IOException {
    List<DictionaryCursor> cursors = new ArrayList<>();
    for (TermDictionary dictionary : dictionaries) {
      DictionaryCursor cursor = dictionary.cursor();
      if (!cursor.seekCeiling(term)) {
        continue;
      }
      if (cursor.ordinal() == 0) {
        cursor = dictionary.cursor();
      } else {
        cursor.seekOrdinal(cursor.ordinal() - 1);
      }
      cursors.add(cursor);
    }
    return new Cursor(field, cursors);
  }

  /** Walks the terms in the unsigned order of their bytes, each once. */
  public static final class Cursor {
    private final String field;
    private final TermQueue queue;
    private long docFreq;
    private long totalTermFreq;

    private Cursor(String field, List<DictionaryCursor> sources) throws IOException {
      this.field = field;
      queue = new TermQueue(sources);
    }

    /** Moves to the next term, and returns whether there is one. */
    public boolean next() throws IOException {
      docFreq = 0;
      totalTermFreq = 0;
      if (!queue.nextTerm()) {
        return false;
      }
      do {
        docFreq += queue.cursor().docFreq();
        totalTermFreq += queue.cursor().totalTermFreq();
      } while (queue.nextSource());
      return true;
    }

    /** Returns the term. */
    public Term term() {
      return new Term(field, queue.term().toArray());
    }

    /** Returns the number of documents that have it. */
    public long docFreq() {
      return docFreq;
    }

    /** Returns the number of its occurrences. */
    public long totalTermFreq() {
      return totalTermFreq;
    }

    private TermCount count() {
      return new TermCount(term(), docFreq, totalTermFreq);
    }
  }
}
