package io.shardwright.search.spans;

import io.shardwright.search.SearchContext;
import io.shardwright.search.SearchLimitException;
import io.shardwright.search.Term;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prepares the clauses of a span query for one search, and gathers the terms that score. */
final class SpanPlanner {
  private static final int MAX_DEPTH = 512;

  /** Opens a clause on a segment, or returns null if it has no span there. */
  @FunctionalInterface
  interface Plan {
    @Nullable Spans open(SegmentReader segment) throws IOException;
  }

  private final SearchContext context;
  private final Set<Term> terms = new LinkedHashSet<>();

  SpanPlanner(SearchContext context) {
    this.context = context;
  }

  /** Returns the terms of the clauses planned so far, except those that only exclude. */
  Set<Term> terms() {
    return terms;
  }

  Plan plan(SpanQuery query, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new SearchLimitException(
          SearchLimitException.Limit.DEPTH,
          "The query's spans are nested more than " + MAX_DEPTH + " levels deep; flatten them");
    }
    if (query instanceof SpanTermQuery single) {
      context.countClauses(1);
      return term(single.term());
    }
    if (query instanceof SpanMultiTermQuery pattern) {
      return anyOf(expand(pattern).stream().map(this::term).toList());
    }
    if (query instanceof SpanOrQuery or) {
      return anyOf(plans(or.clauses(), depth));
    }
    if (query instanceof SpanNearQuery near) {
      List<Plan> clauses = plans(near.clauses(), depth);
      return segment -> {
        List<Spans> open = open(clauses, segment);
        return open.size() < clauses.size()
            ? null
            : new NearSpans(open, near.slop(), near.ordered());
      };
    }
    if (query instanceof SpanNotQuery not) {
      return excluding(not, depth);
    }
    if (query instanceof SpanFirstQuery first) {
      return within(plan(first.query(), depth + 1), 0, first.end());
    }
    SpanPositionRangeQuery range = (SpanPositionRangeQuery) query;
    return within(plan(range.query(), depth + 1), range.start(), range.end());
  }

  private List<Term> expand(SpanMultiTermQuery pattern) throws IOException {
    try {
      List<Term> expansion = pattern.query().expand(context);
      context.countClauses(expansion.isEmpty() ? 1 : 0);
      return expansion;
    } catch (SearchLimitException e) {
      if (e.limit() != SearchLimitException.Limit.CLAUSES) {
        throw e;
      }
      throw new SearchLimitException(
          e.limit(),
          e.getMessage() + ". In a phrase or a span, each term of " + pattern + " is a clause");
    }
  }

  private Plan term(Term term) {
    terms.add(term);
    return segment -> {
      context.checkDeadline();
      Postings postings = context.postings(term, segment);
      return postings == null ? null : new TermSpans(postings, context);
    };
  }

  private Plan excluding(SpanNotQuery query, int depth) throws IOException {
    Plan include = plan(query.include(), depth + 1);
    Plan exclude = new SpanPlanner(context).plan(query.exclude(), depth + 1);
    return segment -> {
      Spans included = include.open(segment);
      Spans excluded = included == null ? null : exclude.open(segment);
      return included == null || excluded == null
          ? included
          : FilteredSpans.notOverlapping(included, excluded, query.before(), query.after());
    };
  }

  private static Plan anyOf(List<Plan> clauses) {
    return segment -> {
      List<Spans> open = open(clauses, segment);
      return open.isEmpty() ? null : open.size() == 1 ? open.get(0) : new OrSpans(open);
    };
  }

  private static Plan within(Plan clause, int start, int end) {
    return segment -> {
      Spans spans = clause.open(segment);
      return spans == null ? null : FilteredSpans.within(spans, start, end);
    };
  }

  private List<Plan> plans(List<SpanQuery> clauses, int depth) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (SpanQuery clause : clauses) {
      plans.add(plan(clause, depth + 1));
    }
    return plans;
  }

  private static List<Spans> open(List<Plan> clauses, SegmentReader segment) throws IOException {
    List<Spans> open = new ArrayList<>();
    for (Plan clause : clauses) {
      Spans spans = clause.open(segment);
      if (spans != null) {
        open.add(spans);
      }
    }
    return open;
  }
}
