package io.shardwright.queryparser;

import io.shardwright.analysis.Token;
import io.shardwright.search.Query;
import io.shardwright.search.SynonymQuery;
import io.shardwright.search.Term;
import io.shardwright.search.TermQuery;
import java.util.ArrayList;
import java.util.List;

/**
 * The terms that an analyzer gives for one position of a query's text.
 *
 * @param start the index of the first {@code char} that they were made of
 * @param end the index after the last
 */
record TermsAtPosition(int number, List<Term> terms, int start, int end) {
  static List<TermsAtPosition> of(String field, List<Token> tokens) {
    List<TermsAtPosition> positions = new ArrayList<>();
    int at = 0;
    while (at < tokens.size()) {
      Token first = tokens.get(at);
      List<Term> terms = new ArrayList<>();
      int end = first.end();
      for (; at < tokens.size() && tokens.get(at).position() == first.position(); at++) {
        terms.add(new Term(field, tokens.get(at).term()));
        end = Math.max(end, tokens.get(at).end());
      }
      positions.add(new TermsAtPosition(first.position(), terms, first.start(), end));
    }
    return positions;
  }

  Query query() {
    return terms.size() == 1 ? new TermQuery(terms.get(0)) : new SynonymQuery(terms);
  }
}
