package io.shardwright.search;

import io.shardwright.search.BooleanQuery.Clause;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.scoring.Explanation;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a boolean query into one conjunction: of its required clauses, the union of its should
 * clauses, and the complement of its prohibited ones.
 */
final class BooleanWeight implements Weight {
  private final SearchContext context;
  private final List<Clause> clauses = new ArrayList<>();
  private final List<Weight> weights = new ArrayList<>();
  private final int minimumShould;

  BooleanWeight(BooleanQuery query, SearchContext context, float boost) throws IOException {
    this.context = context;
    boolean anyRequired = false;
    Deque<Clause> pending = new ArrayDeque<>(query.clauses());
    while (!pending.isEmpty()) {
      Clause clause = pending.removeFirst();
      // One flat union skips better than a union of unions.
      if (clause.occur() == Occur.SHOULD
          && query.minimumShouldMatch() <= 1
          && clause.query() instanceof BooleanQuery inner
          && isUnion(inner)) {
        for (int i = inner.clauses().size() - 1; i >= 0; i--) {
          pending.addFirst(inner.clauses().get(i));
        }
        continue;
      }
      clauses.add(clause);
      anyRequired |= clause.occur() == Occur.MUST || clause.occur() == Occur.FILTER;
      weights.add(
          (clause.occur().scores() ? context : context.withoutScores())
              .weight(clause.query(), boost));
    }
    minimumShould = Math.max(query.minimumShouldMatch(), anyRequired ? 0 : 1);
  }

  private static boolean isUnion(BooleanQuery query) {
    return query.minimumShouldMatch() <= 1
        && !query.clauses().isEmpty()
        && query.clauses().stream().allMatch(clause -> clause.occur() == Occur.SHOULD);
  }

  @Override
  public @Nullable Scorer scorer(SegmentReader segment) throws IOException {
    List<Scorer> required = new ArrayList<>();
    List<Scorer> optional = new ArrayList<>();
    List<Scorer> prohibited = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      Occur occur = clauses.get(i).occur();
      if (occur == Occur.SHOULD && minimumShould == 0 && !context.needsScores()) {
        continue;
      }
      context.checkDeadline();
      Scorer scorer = weights.get(i).scorer(segment);
      if (scorer != null) {
        switch (occur) {
          case MUST -> required.add(scorer);
          case FILTER ->
              required.add(context.needsScores() ? new ConstantScorer(scorer, 0) : scorer);
          case SHOULD -> optional.add(scorer);
          case MUST_NOT -> prohibited.add(scorer);
        }
      } else if (occur == Occur.MUST || occur == Occur.FILTER) {
        return null;
      }
    }
    if (optional.size() < minimumShould) {
      return null;
    }
    if (minimumShould > 0) {
      required.add(atLeast(minimumShould, optional));
    } else if (!optional.isEmpty()) {
      required.add(new OptionalScorer(atLeast(1, optional), segment.maxDoc()));
    }
    if (!prohibited.isEmpty()) {
      required.add(new ComplementScorer(atLeast(1, prohibited), segment.maxDoc()));
    }
    return atLeast(required.size(), required);
  }

  private Scorer atLeast(int minimum, List<Scorer> scorers) {
    if (scorers.size() == 1) {
      return scorers.get(0);
    }
    return minimum == scorers.size()
        ? new ConjunctionScorer(scorers, context)
        : new DisjunctionScorer(scorers, minimum, 1);
  }

  @Override
  public Explanation explain(SegmentReader segment, int doc) throws IOException {
    List<Explanation> required = new ArrayList<>();
    List<Explanation> optional = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      Explanation part = weights.get(i).explain(segment, doc);
      if (clause.occur() == Occur.SHOULD) {
        if (part.matched()) {
          optional.add(part);
        }
      } else if (clause.occur() == Occur.MUST_NOT) {
        if (part.matched()) {
          return Explanation.noMatch("the prohibited clause " + clause + " matches");
        }
      } else if (part.matched()) {
        required.add(
            clause.occur() == Occur.MUST ? part : Explanation.of(0, "filter " + clause.query()));
      } else {
        return Explanation.noMatch("the required clause " + clause + " is missing", part);
      }
    }
    if (optional.size() < minimumShould) {
      return Explanation.noMatch(
          optional.size() + " should clauses match, and " + minimumShould + " must");
    }
    if (!optional.isEmpty()) {
      required.add(Explanation.sum("sum of:", optional));
    }
    return Explanation.sum("sum of:", required);
  }
}
