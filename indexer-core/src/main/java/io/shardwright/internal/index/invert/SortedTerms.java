package io.shardwright.internal.index.invert;

import io.shardwright.analysis.TermBuffer;
import io.shardwright.analysis.TermFilter;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The terms that a field's words turn into, sorted, and the rank of each word's term. */
final class SortedTerms {
  /** The rank of a word that the filter removed. */
  static final int REMOVED = -1;

  private final TermList terms;
  private final int[] ranks;

  /** Filters and sorts words. With no filter, they are terms already. */
  SortedTerms(TermList words, @Nullable TermFilter filter) {
    ranks = new int[words.size()];
    BitSet removed = new BitSet();
    TermList filtered = filter == null ? words : filter(words, filter, removed);
    terms = filtered.emptyWithSameCapacity();
    TermSorter sorted = new TermSorter(filtered);
    boolean added = false;
    for (int place = 0; place < ranks.length; place++) {
      int word = sorted.termAt(place);
      added &= sorted.repeatsAt(place);
      if (removed.get(word)) {
        ranks[word] = REMOVED;
        continue;
      }
      if (!added) {
        // Copied in order, the terms are read in one sweep for each shard.
        terms.add(filtered.bytes(), filtered.start(word), filtered.length(word));
        added = true;
      }
      ranks[word] = terms.size() - 1;
    }
  }

  /** Returns the distinct terms, by rank. */
  TermList terms() {
    return terms;
  }

  /** Returns each word's rank. */
  int[] ranks() {
    return ranks;
  }

  private static TermList filter(TermList words, TermFilter filter, BitSet removed) {
    TermList filtered = words.emptyWithSameCapacity();
    TermBuffer term = new TermBuffer();
    for (int word = 0; word < words.size(); word++) {
      term.set(words.bytes(), words.start(word), words.length(word));
      if (!filter.apply(term)) {
        removed.set(word);
      }
      filtered.add(term.bytes(), 0, term.length());
    }
    return filtered;
  }
}
