package io.shardwright.search;

import io.shardwright.search.scoring.Scoring;
import io.shardwright.segment.Norms;
import java.io.IOException;

/** Counts the places at which all slots agree on where the phrase starts. */
final class ExactPhraseScorer extends PhraseScorer {
  ExactPhraseScorer(PhraseSlot[] phrase, Norms norms, Scoring scoring, SearchContext context) {
    super(phrase, norms, scoring, context);
  }

  @Override
  public boolean matches() throws IOException {
    slots[0].first();
    return findOccurrence(1);
  }

  @Override
  float freq() throws IOException {
    int freq = 1;
    // Past the whole position, at which synonyms may have put a term twice.
    while (slots[0].advanceIfBefore(slots[0].start + 1) && findOccurrence(slots.length)) {
      freq++;
    }
    return (float) freq;
  }

  /** A common word's positions are not opened until the rarer ones stand as they should. */
  private boolean findOccurrence(int alreadyOpen) throws IOException {
    PhraseSlot lead = slots[0];
    int open = alreadyOpen;
    for (int i = 1; i < slots.length; i++) {
      PhraseSlot slot = slots[i];
      if (i == open) {
        slot.first();
        open++;
      }
      if (!slot.advanceIfBefore(lead.start)) {
        return false;
      }
      if (slot.start > lead.start) {
        if (!lead.advanceIfBefore(slot.start)) {
          return false;
        }
        i = 0;
      }
    }
    return true;
  }

  @Override
  float candidateBound() throws IOException {
    int freq = Integer.MAX_VALUE;
    for (int i = 0; i < slots.length && freq > 1; i++) {
      freq = Math.min(freq, slots[i].postings.freq());
    }
    return scoring.score((float) freq, norms.get(doc()));
  }

  @Override
  public int blockEnd(int target) throws IOException {
    return slots[0].postings.blockEnd(target);
  }

  @Override
  public float maxScore(int from, int to) throws IOException {
    return doc() > to ? 0 : slots[0].postings.maxScore(Math.max(from, doc()), to, scoring);
  }
}
