package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The documents that may still enter the top hits, with their partial scores. Clauses add their
 * scores one clause at a time. That keeps each loop tight, and each clause removes candidates
 * before the next one runs. The single scores are kept too, so that a hit's score can be summed
 * again in the query's order.
 */
final class MaxScoreCandidates {
  /** Allows for the rounding error of adding the same scores in another order. */
  private static final double SLACK = 1 + 1e-9;

  private final Scorer[] clauses;
  private final ScoreBuffer[] buffers;
  private final ScoreHitQueue top;
  private int[] docs = new int[ScoreBuffer.BATCH_SIZE];
  private double[] sums = new double[ScoreBuffer.BATCH_SIZE];
  private int size;

  MaxScoreCandidates(Scorer[] clauses, ScoreHitQueue top) {
    this.clauses = clauses;
    this.top = top;
    buffers = new ScoreBuffer[clauses.length];
    Arrays.setAll(buffers, clause -> new ScoreBuffer());
  }

  /** Returns whether a sum of scores and bounds, added in any order, may exceed a threshold. */
  static boolean mayExceed(double sum, float threshold) {
    return !((float) (sum * SLACK) <= threshold); // NaN passes, to be refused with a reason.
  }

  /** Forgets the documents, and every clause's scores. */
  void clear() {
    size = 0;
    for (ScoreBuffer buffer : buffers) {
      buffer.size = 0;
    }
  }

  /** Returns where a clause's scores are kept. */
  ScoreBuffer buffer(int clause) {
    return buffers[clause];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a document after those that are here. */
  void add(int doc, double sum) {
    if (size == docs.length) {
      docs = Arrays.copyOf(docs, 2 * size);
      sums = Arrays.copyOf(sums, 2 * size);
    }
    docs[size] = doc;
    sums[size++] = sum;
  }

  /** Makes candidates of a clause's next matches. Other clauses can add at most {@code rest}. */
  void start(int clause, int limit, double rest) throws IOException {
    ScoreBuffer buffer = buffers[clause];
    clauses[clause].read(limit, buffer);
    float threshold = top.threshold();
    int kept = 0;
    for (int i = 0; i < buffer.size; i++) {
      docs[kept] = buffer.docs[i];
      sums[kept] = buffer.scores[i];
      kept += mayExceed(buffer.scores[i] + rest, threshold) ? 1 : 0;
    }
    size = kept;
  }

  /**
   * Adds a clause's scores.
   *
   * @param rest the most that the clauses after it can add
   * @param required whether documents that it does not match drop out
   */
  void probe(int clause, double rest, boolean required) throws IOException {
    Scorer scorer = clauses[clause];
    ScoreBuffer buffer = buffers[clause];
    float threshold = top.threshold();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int doc = docs[i];
      double sum = sums[i];
      if (scorer.matchesAt(doc)) {
        float score = scorer.score();
        buffer.add(doc, score);
        sum += score;
      } else if (required) {
        continue;
      }
      docs[kept] = doc;
      sums[kept] = sum;
      kept += mayExceed(sum + rest, threshold) ? 1 : 0;
    }
    size = kept;
  }

  /** Offers the remaining candidates that match all filters, once every clause has been scored. */
  void finish(SegmentContext leaf, List<Scorer> filters) throws IOException {
    for (int i = 0; i < size; i++) {
      int doc = docs[i];
      if (mayExceed(sums[i], top.threshold()) && leaf.isLive(doc) && allMatch(filters, doc)) {
        top.offer(leaf.index(), doc, (float) (buffers.length <= 2 ? sums[i] : sumInOrder(doc)));
      }
    }
  }

  private double sumInOrder(int doc) {
    double sum = 0;
    for (ScoreBuffer buffer : buffers) {
      sum += buffer.scoreOf(doc);
    }
    return sum;
  }

  private static boolean allMatch(List<Scorer> filters, int doc) throws IOException {
    for (int i = 0; i < filters.size(); i++) {
      if (!filters.get(i).matchesAt(doc)) {
        return false;
      }
    }
    return true;
  }
}
