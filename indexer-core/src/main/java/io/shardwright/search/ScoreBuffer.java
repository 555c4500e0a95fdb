package io.shardwright.search;

import java.util.Arrays;

/** Some matches of one clause, in increasing order, with their scores. */
final class ScoreBuffer {
  /** How many matches are read at a time. */
  static final int BATCH_SIZE = 128;

  int[] docs = new int[BATCH_SIZE];
  float[] scores = new float[BATCH_SIZE];
  int size;

  void add(int doc, float score) {
    reserve(1);
    docs[size] = doc;
    scores[size++] = score;
  }

  /** Makes room for more matches. */
  void reserve(int more) {
    if (size + more > docs.length) {
      docs = Arrays.copyOf(docs, 2 * (size + more));
      scores = Arrays.copyOf(scores, docs.length);
    }
  }

  /** Returns a document's score, or 0 if it is not here. */
  float scoreOf(int doc) {
    int index = Arrays.binarySearch(docs, 0, size, doc);
    return index < 0 ? 0 : scores[index];
  }
}
