package io.shardwright.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Matches where all clauses do, and adds their scores. The rarest clause leads. */
final class ConjunctionScorer extends Scorer {
  private final Scorer[] clauses;
  private final Scorer[] byCost;
  private final Scorer[] unconfirmed;
  private final Scorer lead;
  private final SearchContext context;

  ConjunctionScorer(List<Scorer> scorers, SearchContext context) {
    this.context = context;
    clauses = scorers.toArray(new Scorer[0]);
    byCost = clauses.clone();
    Arrays.sort(byCost, Comparator.comparingLong(Scorer::cost));
    lead = byCost[0];
    List<Scorer> inexact = new ArrayList<>(scorers);
    inexact.removeIf(Scorer::isSinglePhase);
    inexact.sort(Comparator.comparingDouble(Scorer::matchCost));
    unconfirmed = inexact.toArray(new Scorer[0]);
  }

  @Override
  public int doc() {
    return lead.doc();
  }

  @Override
  public int nextDoc() throws IOException {
    return align(lead.nextDoc());
  }

  @Override
  public int advance(int target) throws IOException {
    return align(lead.advance(target));
  }

  private int align(int start) throws IOException {
    int doc = start;
    int agreed = 1;
    while (agreed < byCost.length && doc != END) {
      int other = byCost[agreed++].advanceIfBefore(doc);
      if (other > doc) {
        context.checkDeadline();
        doc = lead.advance(other);
        agreed = 1;
      }
    }
    return doc;
  }

  @Override
  public long cost() {
    return lead.cost();
  }

  @Override
  public boolean matches() throws IOException {
    for (Scorer clause : unconfirmed) {
      if (!clause.matches()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public float matchCost() {
    float sum = 0;
    for (Scorer clause : unconfirmed) {
      sum += clause.matchCost();
    }
    return sum;
  }

  @Override
  public float score() throws IOException {
    double sum = 0;
    for (Scorer clause : clauses) {
      sum += clause.score();
    }
    return (float) sum;
  }

  @Override
  public int blockEnd(int target) throws IOException {
    return lead.blockEnd(target);
  }

  @Override
  public float maxScore(int from, int to) throws IOException {
    double sum = 0;
    for (Scorer clause : clauses) {
      sum += clause.maxScore(from, to);
    }
    return (float) sum;
  }

  @Override
  boolean isSinglePhase() {
    return unconfirmed.length == 0;
  }

  /** Returns the clauses in the query's order. */
  Scorer[] clauses() {
    return clauses;
  }

  Scorer lead() {
    return lead;
  }
}
