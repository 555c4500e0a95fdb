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

/** Deletes by term. Each applies only to documents that were added before it. */
final class BufferedDeletes {
  private static final int BYTES_PER_TERM = 80;

  /** For each field and term, the sequence number of its last delete. */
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
   * Returns the live documents of a segment that these deletes apply to. The terms are sorted, so
   * this is one forward pass over each dictionary.
   *
   * @param sequenceOf gives a document's sequence number, or 0 if it is from an earlier flush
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
