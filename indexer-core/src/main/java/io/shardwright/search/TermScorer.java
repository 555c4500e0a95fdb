package io.shardwright.search;

import io.shardwright.search.scoring.Scoring;
import io.shardwright.segment.Norms;
import io.shardwright.segment.Postings;
import java.io.IOException;

/** Walks one term's postings. */
final class TermScorer extends FrequencyScorer {
  private final Postings postings;
  private int[] docs = {};
  private int[] freqs = {};

  TermScorer(Postings postings, Norms norms, Scoring scoring) {
    super(norms, scoring);
    this.postings = postings;
  }

  @Override
  public int doc() {
    return postings.doc();
  }

  @Override
  public int nextDoc() throws IOException {
    return postings.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return postings.advance(target);
  }

  @Override
  public long cost() {
    return postings.docFreq();
  }

  @Override
  float freq() throws IOException {
    return (float) postings.freq();
  }

  @Override
  public int blockEnd(int target) throws IOException {
    return postings.blockEnd(target);
  }

  @Override
  public float maxScore(int from, int to) throws IOException {
    int doc = postings.doc();
    return doc > to ? 0 : postings.maxScore(Math.max(from, doc), to, scoring);
  }

  @Override
  boolean isSinglePhase() {
    return true;
  }

  @Override
  void read(int limit, ScoreBuffer buffer) throws IOException {
    if (docs.length == 0) {
      docs = new int[Math.min(ScoreBuffer.BATCH_SIZE, postings.docFreq())];
      freqs = new int[docs.length];
    }
    int count = postings.drain(limit, docs, freqs);
    buffer.reserve(count);
    System.arraycopy(docs, 0, buffer.docs, buffer.size, count);
    for (int i = 0; i < count; i++) {
      buffer.scores[buffer.size + i] = scoring.score((float) freqs[i], norms.get(docs[i]));
    }
    buffer.size += count;
  }

  @Override
  int readDocs(int limit, int[] target) throws IOException {
    return postings.drain(limit, target, null);
  }
}
