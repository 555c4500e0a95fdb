package io.shardwright.search;

import java.io.IOException;

/** Has the matches of another scorer, and scores of its own. */
abstract class FilterScorer extends Scorer {
  final Scorer inner;

  FilterScorer(Scorer inner) {
    this.inner = inner;
  }

  @Override
  public final int doc() {
    return inner.doc();
  }

  @Override
  public final int nextDoc() throws IOException {
    return inner.nextDoc();
  }

  @Override
  public final int advance(int target) throws IOException {
    return inner.advance(target);
  }

  @Override
  public final long cost() {
    return inner.cost();
  }

  @Override
  public final boolean matches() throws IOException {
    return inner.matches();
  }

  @Override
  public final float matchCost() {
    return inner.matchCost();
  }

  @Override
  final boolean isSinglePhase() {
    return inner.isSinglePhase();
  }
}
