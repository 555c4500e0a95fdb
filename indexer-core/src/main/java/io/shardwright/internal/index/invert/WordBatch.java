package io.shardwright.internal.index.invert;

import io.shardwright.internal.util.bytes.Words;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Words that a tokenizer has just found, made ready for look-up. Working in batches is what keeps a
 * large vocabulary fast: a table's slots are fetched for all words together, so their cache misses
 * overlap. A word of up to 15 bytes is two masked longs, with no loop over its bytes.
 */
final class WordBatch {
  static final int CAPACITY = 256;

  /** Both keys of a word of more than 15 bytes. No shorter word has it as its second. */
  static final long LONG_WORD = -1;

  private static final int SHORT = 15;
  private static final long[] MASKS = new long[2 * (SHORT + 1)];

  static {
    for (int length = 0; length <= SHORT; length++) {
      MASKS[2 * length] = length >= 8 ? -1 : (1L << (8 * length)) - 1;
      MASKS[2 * length + 1] = length <= 8 ? 0 : (1L << (8 * (length - 8))) - 1;
    }
  }

  final int[] bounds = new int[2 * CAPACITY];
  final int[] hashes = new int[CAPACITY];

  /** Two for each word: its bytes, with its length in the last. */
  final long[] keys = new long[2 * CAPACITY];

  /** Written only so that the compiler keeps the loads of {@link #prefetch}. */
  long prefetchSink;

  // Random, so that no input can be made to collide. The output does not depend on hashes.
  private final long lowSeed = ThreadLocalRandom.current().nextLong();
  private final long highSeed = ThreadLocalRandom.current().nextLong();

  private final int[] leftOver = new int[CAPACITY];

  int start(int word) {
    return bounds[2 * word];
  }

  int end(int word) {
    return bounds[2 * word + 1];
  }

  /** Sets the keys and hashes of the first words. */
  void hash(byte[] text, int count) {
    int lastSafe = text.length - 2 * Long.BYTES;
    int word = 0;
    int others = 0;
    // Every word is taken for a short one, and the others are noted without a branch.
    for (; word < count && start(word) <= lastSafe; word++) {
      int start = start(word);
      int length = end(word) - start;
      int mask = 2 * (length & SHORT);
      setShort(
          word,
          Words.getLong(text, start) & MASKS[mask],
          Words.getLong(text, start + 8) & MASKS[mask + 1],
          length);
      leftOver[others] = word;
      others += (SHORT - length) >>> 31;
    }
    for (int i = 0; i < others; i++) {
      setLong(leftOver[i], text);
    }
    for (; word < count; word++) {
      int start = start(word);
      int length = end(word) - start;
      long low = length >= 8 ? Words.getLong(text, start) : Words.getPartial(text, start, length);
      setShort(word, low, length > 8 ? Words.getPartial(text, start + 8, length - 8) : 0, length);
    }
  }

  /** Loads the slots that the first words hash to. Java has no prefetch instruction. */
  void prefetch(long[] slots, int count) {
    int mask = slots.length - 1;
    long sum = 0;
    for (int word = 0; word < count; word++) {
      sum += slots[hashes[word] & mask];
    }
    prefetchSink = sum;
  }

  private void setShort(int word, long low, long high, int length) {
    long marked = high | (long) length << 56;
    keys[2 * word] = low;
    keys[2 * word + 1] = marked;
    hashes[word] = (int) (mix(low ^ lowSeed, marked ^ highSeed) >>> 32);
  }

  private void setLong(int word, byte[] text) {
    int last = end(word) - 16;
    long state = highSeed + last - start(word);
    for (int at = start(word); at < last; at += 16) {
      state = mix(Words.getLong(text, at) ^ lowSeed, Words.getLong(text, at + 8) ^ state);
    }
    keys[2 * word] = LONG_WORD;
    keys[2 * word + 1] = LONG_WORD;
    hashes[word] =
        (int)
            (mix(Words.getLong(text, last) ^ lowSeed, Words.getLong(text, last + 8) ^ state)
                >>> 32);
  }

  /** Folds the 128-bit product, which depends on every bit of both factors. */
  private static long mix(long left, long right) {
    return Math.multiplyHigh(left, right) ^ (left * right);
  }
}
