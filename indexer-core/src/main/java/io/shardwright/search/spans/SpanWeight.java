package io.shardwright.search.spans;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import io.shardwright.search.Scorer;
import io.shardwright.search.SearchContext;
import io.shardwright.search.Weight;
import io.shardwright.search.scoring.Explanation;
import io.shardwright.search.scoring.Scoring;
import io.shardwright.segment.Norms;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A span query prepared for one search. */
final class SpanWeight implements Weight {
  /** As costly as a phrase of several common words, so that other clauses are confirmed first. */
  private static final float MATCH_COST = 1000;

  private final SpanQuery query;
  private final SearchContext context;
  private final SpanPlanner.Plan plan;
  private final Scoring scoring;

  SpanWeight(SpanQuery query, SearchContext context, float boost) throws IOException {
    this.query = query;
    this.context = context;
    SpanPlanner planner = new SpanPlanner(context);
    plan = planner.plan(query, 0);
    Field declared = context.schema().field(query.field()).orElse(null);
    if (declared != null && !FieldLayout.of(declared.type()).hasPositions()) {
      throw new IllegalArgumentException(
          "Field '" + query.field() + "' has no positions to match a span by; only text has them");
    }
    scoring = context.scoring(boost, planner.terms());
  }

  @Override
  public @Nullable SpanScorer scorer(SegmentReader segment) throws IOException {
    Spans spans = plan.open(segment);
    return spans == null ? null : new SpanScorer(spans, context.norms(query.field(), segment));
  }

  @Override
  public Explanation explain(SegmentReader segment, int doc) throws IOException {
    SpanScorer scorer = scorer(segment);
    if (scorer == null || !scorer.matchesAt(doc)) {
      return Explanation.noMatch(query.toString());
    }
    Explanation model = scoring.explain(scorer.freq, scorer.norms.get(doc));
    return new Explanation(
        true, model.value(), query + ", " + model.description(), model.details());
  }

  private final class SpanScorer extends Scorer {
    private final Spans spans;
    private final Norms norms;
    private float freq;

    SpanScorer(Spans spans, Norms norms) {
      this.spans = spans;
      this.norms = norms;
    }

    @Override
    public int doc() {
      return spans.doc();
    }

    @Override
    public int advance(int target) throws IOException {
      return spans.advanceIfBefore(target);
    }

    @Override
    public long cost() {
      return spans.cost();
    }

    @Override
    public boolean matches() throws IOException {
      // Spans that tie come in an order that depends on the segment; a double hides that order.
      double sum = 0;
      for (SpanList span = spans.list(); span.hasCurrent(); span.next()) {
        sum += 1 / (1.0 + span.width());
      }
      freq = (float) sum;
      return sum > 0;
    }

    @Override
    public float matchCost() {
      return MATCH_COST;
    }

    @Override
    public float score() throws IOException {
      return scoring.score(freq, norms.get(doc()));
    }
  }
}
