package io.shardwright.search;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import io.shardwright.search.PhraseQuery.Slot;
import io.shardwright.search.scoring.Explanation;
import io.shardwright.search.scoring.Scoring;
import io.shardwright.segment.Norms;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A phrase of two or more slots, prepared for one search. */
final class PhraseWeight implements Weight {
  private final PhraseQuery query;
  private final SearchContext context;
  private final String field;
  private final Scoring scoring;

  PhraseWeight(PhraseQuery query, SearchContext context, float boost) throws IOException {
    this.query = query;
    this.context = context;
    List<Term> terms = query.terms();
    field = terms.get(0).field();
    Field declared = context.schema().field(field).orElse(null);
    if (declared != null && !FieldLayout.of(declared.type()).hasPositions()) {
      throw new IllegalArgumentException(
          "The "
              + declared.type().label()
              + " field '"
              + field
              + "' has no positions to match a phrase by; search it for its whole value");
    }
    context.countClauses(terms.size());
    scoring = context.scoring(boost, terms);
  }

  @Override
  public @Nullable FrequencyScorer scorer(SegmentReader segment) throws IOException {
    PhraseSlot[] slots = new PhraseSlot[query.slots().size()];
    for (int i = 0; i < slots.length; i++) {
      Slot slot = query.slots().get(i);
      Postings postings = UnionPostings.of(slot.terms(), context, segment);
      if (postings == null) {
        return null;
      }
      slots[i] = new PhraseSlot(slot.position() - query.slots().get(0).position(), postings);
    }
    Norms norms = context.norms(field, segment);
    return query.slop() == 0
        ? new ExactPhraseScorer(slots, norms, scoring, context)
        : new SloppyPhraseScorer(
            slots, new SloppyMatcher(query, slots, context), norms, scoring, context);
  }

  @Override
  public Explanation explain(SegmentReader segment, int doc) throws IOException {
    return FrequencyScorer.explain(query, scorer(segment), doc);
  }
}
