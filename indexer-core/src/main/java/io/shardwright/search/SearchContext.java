package io.shardwright.search;

import io.shardwright.schema.Schema;
import io.shardwright.search.scoring.Scoring;
import io.shardwright.search.scoring.TermStatistics;
import io.shardwright.segment.Norms;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a query may use during one search: the index, the scoring model and the limits. */
public final class SearchContext {
  /** Leaves room below the largest float for the model's own factors, and for sums. */
  private static final float MAX_BOOST = 1e30f;

  private static final Scoring NO_SCORES = (freq, norm) -> 0;

  private final IndexSearcher searcher;
  private final TermLookupCache lookups;
  private final SearchLimits limits;
  private final boolean needsScores;

  SearchContext(
      IndexSearcher searcher, TermLookupCache lookups, SearchLimits limits, boolean needsScores) {
    this.searcher = searcher;
    this.lookups = lookups;
    this.limits = limits;
    this.needsScores = needsScores;
  }

  /** Returns the fields of the index. */
  public Schema schema() {
    return searcher.schema();
  }

  /** Returns the segments that are searched. */
  public List<SegmentReader> segments() {
    return searcher.segments();
  }

  /** Returns the counts to score by. */
  public Statistics statistics() {
    Statistics given = searcher.givenStatistics();
    return given == null ? lookups : given;
  }

  /** Returns false if only the matches matter, as in a count or a filter. */
  public boolean needsScores() {
    return needsScores;
  }

  /** Returns a view of this search for clauses whose scores are not used. */
  public SearchContext withoutScores() {
    return needsScores ? new SearchContext(searcher, lookups, limits, false) : this;
  }

  /** Prepares a query or a clause. One that has no clauses of its own counts as one clause. */
  public Weight weight(Query query, float boost) throws IOException {
    if (boost > MAX_BOOST) {
      throw new SearchLimitException(
          SearchLimitException.Limit.BOOST,
          "The query's boosts multiply to more than " + MAX_BOOST + "; lower them");
    }
    checkDeadline();
    long before = limits.clauses();
    limits.descend();
    Weight weight = query.weight(this, boost);
    limits.ascend();
    if (limits.clauses() == before) {
      limits.addClauses(1);
    }
    return weight;
  }

  /**
   * Counts clauses that do not pass through {@link #weight}, such as the terms of a phrase.
   *
   * @throws SearchLimitException if the query now has too many
   */
  public void countClauses(int count) {
    limits.addClauses(count);
  }

  /**
   * Stops the search if its time is up. It is cheap: call it in every loop that may run long.
   *
   * @throws SearchLimitException if the time is up
   */
  public void checkDeadline() {
    limits.checkDeadline();
  }

  /** Returns new postings of a term in a segment, or null if it does not occur there. */
  public @Nullable Postings postings(Term term, SegmentReader segment) throws IOException {
    return lookups.postings(term, segment);
  }

  /** Returns a field's lengths in a segment. Where it keeps none, every document's length is 1. */
  public Norms norms(String field, SegmentReader segment) throws IOException {
    Norms norms = needsScores ? segment.norms(field) : null;
    return norms == null ? doc -> 1 : norms;
  }

  /** Returns the function that scores some terms of one field together, as a phrase's are. */
  public Scoring scoring(float boost, Collection<Term> terms) throws IOException {
    if (!needsScores || terms.isEmpty()) {
      return NO_SCORES;
    }
    List<TermStatistics> counts = new ArrayList<>();
    for (Term term : terms) {
      checkDeadline();
      counts.add(statistics().term(term));
    }
    return scoring(boost, terms.iterator().next().field(), counts);
  }

  Scoring scoring(float boost, String field, List<TermStatistics> counts) throws IOException {
    List<TermStatistics> present = new ArrayList<>(counts);
    present.removeIf(term -> term.docFreq() == 0);
    return !needsScores || present.isEmpty()
        ? NO_SCORES
        : searcher.similarity().scoring(boost, statistics().field(field), present);
  }

  /** As {@link #checkDeadline}, but always reads the clock. It suits loops with long steps. */
  void checkDeadlineNow() {
    limits.checkDeadlineNow();
  }
}
