package io.shardwright.search.multiterm;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.search.automaton.TermSet;
import io.shardwright.schema.Field;
import io.shardwright.search.DocSet;
import io.shardwright.search.SearchContext;
import io.shardwright.search.Term;
import io.shardwright.search.Weight;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A query's set of terms, to be looked up during one search. */
record TermExpansion(MultiTermQuery query, SearchContext context, TermSet members) {
  static TermExpansion of(MultiTermQuery query, SearchContext context) {
    Field field = context.schema().field(query.field()).orElse(null);
    if (field != null && !canSearch(query, FieldLayout.of(field))) {
      throw new IllegalArgumentException(
          "The query "
              + query
              + " cannot search a "
              + field.type().label()
              + " field; ask for a value or a range of its type");
    }
    return new TermExpansion(query, context, TermSets.of(query, countingAgainstLimits(context)));
  }

  private static boolean canSearch(MultiTermQuery query, FieldLayout layout) {
    boolean comparesBytes = query instanceof TermRangeQuery || query instanceof PrefixQuery;
    return layout.hasTextTerms() || (comparesBytes && layout.terms() == FieldLayout.TermKind.BYTES);
  }

  /** Returns a callback that counts the work on an automaton against the search's limits. */
  static Runnable countingAgainstLimits(SearchContext context) {
    return () -> {
      context.countClauses(1);
      context.checkDeadline();
    };
  }

  void forEach(SegmentReader segment, TermSet.MemberAction action) throws IOException {
    Terms terms = segment.terms(query.field());
    if (terms != null) {
      members.forEach(terms.cursor(), context::checkDeadline, action);
    }
  }

  List<Term> terms() throws IOException {
    Set<byte[]> found = new TreeSet<>(Arrays::compareUnsigned);
    for (SegmentReader segment : context.segments()) {
      forEach(segment, cursor -> context.countClauses(found.add(cursor.term()) ? 1 : 0));
    }
    for (byte[] term : elsewhere(named(found))) {
      context.countClauses(found.add(term) ? 1 : 0);
    }
    return named(found);
  }

  /** Returns the members that other parts of the index have, given those that this part has. */
  List<byte[]> elsewhere(List<Term> found) throws IOException {
    return context.statistics().termsElsewhere(query.field(), found).stream()
        .map(Term::bytes)
        .filter(members::contains)
        .toList();
  }

  private List<Term> named(Set<byte[]> terms) {
    return terms.stream().map(bytes -> new Term(query.field(), bytes)).toList();
  }

  Weight constantScore(float score) {
    return Weight.named(
        query,
        segment -> {
          // A set takes a bit for every document, which most segments of a rare pattern can save.
          List<DocSet> made = new ArrayList<>(1);
          forEach(
              segment,
              cursor -> {
                if (made.isEmpty()) {
                  made.add(new DocSet(segment.maxDoc()));
                }
                made.get(0).addAll(cursor.postings());
              });
          return made.isEmpty() ? null : made.get(0).scorer(score);
        });
  }
}
