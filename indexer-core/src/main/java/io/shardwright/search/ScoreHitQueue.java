package io.shardwright.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Keeps the best hits by score. They must be offered in order of segment and document. */
final class ScoreHitQueue {
  private static final Comparator<Hit> BEST_FIRST =
      (a, b) -> {
        int order = Float.compare(b.score(), a.score());
        order = order != 0 ? order : Integer.compare(a.segment(), b.segment());
        return order != 0 ? order : Integer.compare(a.doc(), b.doc());
      };

  private final PriorityQueue<Hit> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
  private final int size;
  private final @Nullable Hit after;
  private float threshold = Float.NEGATIVE_INFINITY;

  ScoreHitQueue(int size, @Nullable Hit after) {
    this.size = size;
    this.after = after;
  }

  /** Returns the score that a document has to exceed; negative while there is room for any. */
  float threshold() {
    return threshold;
  }

  void offer(int segment, int doc, float score) {
    if (Float.isNaN(score) || score < 0) {
      throw new IllegalStateException(
          "A scorer or similarity gave the score " + score + ", but scores must be 0 or more");
    }
    if (score <= threshold) {
      return;
    }
    Hit hit = new Hit(segment, doc, score);
    if (after != null && BEST_FIRST.compare(hit, after) <= 0) {
      return;
    }
    if (worstFirst.size() == size) {
      worstFirst.remove();
    }
    worstFirst.add(hit);
    if (worstFirst.size() == size) {
      threshold = worstFirst.element().score();
    }
  }

  List<Hit> hits() {
    List<Hit> hits = new ArrayList<>(worstFirst);
    hits.sort(BEST_FIRST);
    return Collections.unmodifiableList(hits);
  }
}
