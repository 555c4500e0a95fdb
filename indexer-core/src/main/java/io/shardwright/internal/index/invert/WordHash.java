package io.shardwright.internal.index.invert;

import java.util.Arrays;

/** Numbers distinct words in the order in which they first appear, by open addressing. */
final class WordHash {
  private final TermList words = new TermList();

  /** A word's hash in the high half and its number plus one in the low; 0 is a free slot. */
  private long[] slots = new long[16];

  /** Each word's two keys, as {@link WordBatch} makes them. */
  private long[] keys = new long[16];

  TermList words() {
    return words;
  }

  /** Appends the number of each of a batch's words. */
  void intern(WordBatch batch, byte[] text, int count, IntList numbers) {
    batch.hash(text, count);
    batch.prefetch(slots, count);
    int[] target = numbers.reserve(count);
    int size = numbers.size();
    for (int i = 0; i < count; i++) {
      target[size + i] = intern(batch, i, text);
    }
    numbers.setSize(size + count);
  }

  private int intern(WordBatch batch, int word, byte[] text) {
    int hash = batch.hashes[word];
    long low = batch.keys[2 * word];
    long high = batch.keys[2 * word + 1];
    long[] table = slots;
    int mask = table.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = table[slot];
      if (entry == 0) {
        return insert(
            slot, hash, low, high, text, batch.start(word), batch.end(word) - batch.start(word));
      }
      int id = (int) entry - 1;
      if ((int) (entry >>> 32) == hash
          && (high == WordBatch.LONG_WORD
              ? Arrays.equals(
                  words.bytes(),
                  words.start(id),
                  words.start(id + 1),
                  text,
                  batch.start(word),
                  batch.end(word))
              : keys[2 * id] == low && keys[2 * id + 1] == high)) {
        return id;
      }
    }
  }

  private int insert(int slot, int hash, long low, long high, byte[] text, int start, int length) {
    int id = words.size();
    words.add(text, start, length);
    keys[2 * id] = low;
    keys[2 * id + 1] = high;
    slots[slot] = (long) hash << 32 | (id + 1);
    if (2 * words.size() == slots.length) {
      grow();
    }
    return id;
  }

  private void grow() {
    long[] larger = new long[Math.multiplyExact(slots.length, 2)];
    int mask = larger.length - 1;
    for (long entry : slots) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = entry;
      }
    }
    slots = larger;
    keys = Arrays.copyOf(keys, larger.length);
  }
}
