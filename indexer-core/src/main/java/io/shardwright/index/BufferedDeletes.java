package io.shardwright.index;

import io.shardwright.search.Term;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The terms that a batch deletes by. Each strikes the documents that were added before it. */
final class BufferedDeletes {
  private static final int BYTES_PER_TERM = 80;

  /** By field and term, the place of the last such deletion among the batch's changes. */
  private final Map<String, SortedMap<byte[], Integer>> sequences = new HashMap<>();

  /** Adds a deletion, and returns the memory that it takes. */
  long add(Term term, int sequence) {
    byte[] bytes = term.bytes();
    sequences
        .computeIfAbsent(term.field(), field -> new TreeMap<>(Arrays::compareUnsigned))
        .put(bytes, sequence);
    return BYTES_PER_TERM + (long) bytes.length;
  }

  /**
   * Returns the live documents of a segment that are struck. The terms are sorted, so this is one
   * forward pass over each dictionary.
   *
   * @param sequenceOf gives each document's place among the batch's changes; 0 if it is older
   */
  BitSet find(SegmentReader segment, IntUnaryOperator sequenceOf) throws IOException {
    BitSet matched = new BitSet();
    for (Map.Entry<String, SortedMap<byte[], Integer>> field : sequences.entrySet()) {
      Terms terms = segment.terms(field.getKey());
      if (terms == null) {
        continue;
      }
      TermCursor cursor = terms.cursor();
      for (Map.Entry<byte[], Integer> term : field.getValue().entrySet()) {
        if (cursor.seekExact(term.getKey())) {
          Postings docs = cursor.postings();
          for (int doc = docs.nextDoc(); doc != Postings.END; doc = docs.nextDoc()) {
            if (segment.isLive(doc) && sequenceOf.applyAsInt(doc) < term.getValue()) {
              matched.set(doc);
            }
          }
        }
      }
    }
    return matched;
  }
}
