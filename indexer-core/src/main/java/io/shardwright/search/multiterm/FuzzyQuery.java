package io.shardwright.search.multiterm;

import io.shardwright.search.SearchContext;
import io.shardwright.search.Term;
import io.shardwright.search.Weight;
import java.io.IOException;
import java.util.List;

/**
 * Matches the terms that are closest to a word. An edit inserts, deletes or replaces one code
 * point. A term's similarity is {@code 1 - edits / length of the shorter of the two}; the most
 * similar terms of the whole index are searched, and of equal ones the first in dictionary order.
 * Each scores as if it were as common as the commonest, times its similarity.
 *
 * @param maxEdits 0, 1 or 2
 * @param prefixLength how many leading code points must be as they are
 * @param maxExpansions how many terms are searched at most
 * @param transpositions whether swapping two neighbours is one edit
 */
public record FuzzyQuery(
    String field,
    String word,
    int maxEdits,
    int prefixLength,
    int maxExpansions,
    boolean transpositions)
    implements MultiTermQuery {
  /** The largest number of edits. */
  public static final int MAX_EDITS = 2;

  /** Requires 0 to 2 edits, a prefix length of 0 or more, and 1 or more expansions. */
  public FuzzyQuery {
    if (maxEdits < 0 || maxEdits > MAX_EDITS) {
      throw new IllegalArgumentException("A fuzzy query allows 0, 1 or 2 edits, not " + maxEdits);
    }
    if (prefixLength < 0 || maxExpansions < 1) {
      throw new IllegalArgumentException(
          "A fuzzy query needs a prefix length of 0 or more, and 1 or more expansions");
    }
  }

  /** Creates a query for the 50 closest terms, with transpositions and no fixed prefix. */
  public FuzzyQuery(String field, String word, int maxEdits) {
    this(field, word, maxEdits, 0, 50, true);
  }

  @Override
  public List<Term> expand(SearchContext context) throws IOException {
    List<Term> terms = new FuzzyExpansion(this, context).terms();
    context.countClauses(terms.size());
    return terms;
  }

  @Override
  public Weight weight(SearchContext context, float boost) throws IOException {
    return context.weight(new FuzzyExpansion(this, context).union(), boost);
  }

  @Override
  public String toString() {
    return field + ":" + word + "~" + maxEdits;
  }
}
