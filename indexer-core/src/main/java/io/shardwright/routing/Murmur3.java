package io.shardwright.routing;

import io.shardwright.internal.util.bytes.Words;

/** Austin Appleby's MurmurHash3, in its 32-bit x86 form with seed 0. */
final class Murmur3 {
  private Murmur3() {}

  static int hash(byte[] bytes, int start, int end) {
    int state = 0;
    int at = start;
    for (; at <= end - Integer.BYTES; at += Integer.BYTES) {
      state = Integer.rotateLeft(state ^ scramble(Words.getInt(bytes, at)), 13) * 5 + 0xE6546B64;
    }
    state ^= scramble((int) Words.getPartial(bytes, at, end - at)) ^ (end - start);
    state = (state ^ (state >>> 16)) * 0x85EBCA6B;
    state = (state ^ (state >>> 13)) * 0xC2B2AE35;
    return state ^ (state >>> 16);
  }

  private static int scramble(int word) {
    return Integer.rotateLeft(word * 0xCC9E2D51, 15) * 0x1B873593;
  }
}
