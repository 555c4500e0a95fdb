package io.shardwright.search.multiterm;

import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.search.automaton.TermSet;
import io.shardwright.search.BooleanQuery;
import io.shardwright.search.BoostQuery;
import io.shardwright.search.Query;
import io.shardwright.search.SearchContext;
import io.shardwright.search.Term;
import io.shardwright.search.TermQuery;
import io.shardwright.search.Weight;
import io.shardwright.search.scoring.TermStatistics;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Chooses a fuzzy query's terms from all segments at once, so that sharding changes nothing. */
final class FuzzyExpansion {
  private static final Comparator<Candidate> BY_TERM =
      Comparator.comparing(candidate -> candidate.term().bytes(), Arrays::compareUnsigned);
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::similarity).reversed().thenComparing(BY_TERM);

  private record Candidate(Term term, float similarity) {}

  /** A term that scores by other counts than its own. */
  private record Blended(Term term, TermStatistics counts) implements Query {
    @Override
    public Weight weight(SearchContext context, float boost) throws IOException {
      return new TermQuery(term).weight(context, boost, counts);
    }
  }

  private final FuzzyQuery query;
  private final SearchContext context;
  private final List<TermSet> withinEdits = new ArrayList<>();
  private final List<Candidate> chosen;

  FuzzyExpansion(FuzzyQuery query, SearchContext context) throws IOException {
    this.query = query;
    this.context = context;
    TermExpansion expansion = TermExpansion.of(query, context);
    for (int edits = 0; edits < query.maxEdits(); edits++) {
      withinEdits.add(TermSets.within(query, edits, TermExpansion.countingAgainstLimits(context)));
    }
    TreeSet<Candidate> best = new TreeSet<>(BEST_FIRST);
    for (SegmentReader segment : context.segments()) {
      expansion.forEach(segment, cursor -> offer(cursor.term(), best));
    }
    for (byte[] term : expansion.elsewhere(best.stream().map(Candidate::term).toList())) {
      offer(term, best);
    }
    chosen = best.stream().sorted(BY_TERM).toList();
  }

  private void offer(byte[] term, NavigableSet<Candidate> best) {
    best.add(candidate(term));
    if (best.size() > query.maxExpansions()) {
      best.pollLast();
    }
  }

  private Candidate candidate(byte[] term) {
    int edits = 0;
    while (edits < withinEdits.size() && !withinEdits.get(edits).contains(term)) {
      edits++;
    }
    int wordLength = query.word().codePointCount(0, query.word().length());
    int shorter = Math.min(wordLength, CodePoints.count(term, 0, term.length));
    return new Candidate(
        new Term(query.field(), term), edits == 0 ? 1 : 1 - edits / (float) shorter);
  }

  List<Term> terms() {
    return chosen.stream().map(Candidate::term).toList();
  }

  Query union() throws IOException {
    TermStatistics counts = context.statistics().blend(terms());
    BooleanQuery.Builder union = BooleanQuery.builder();
    for (Candidate candidate : chosen) {
      Query term = new Blended(candidate.term(), counts);
      union.should(new BoostQuery(term, Math.max(0, candidate.similarity())));
    }
    return union.build();
  }
}
