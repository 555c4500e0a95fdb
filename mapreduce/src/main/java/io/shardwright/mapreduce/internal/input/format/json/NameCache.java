package io.shardwright.mapreduce.internal.input.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives the same String for the same bytes, so that a field's name is not made for each record. */
final class NameCache {
  private static final int SLOTS = 256;
  private static final int MAX_LENGTH = 256;

  private final byte[][] keys = new byte[SLOTS][];
  private final String[] names = new String[SLOTS];

  /** Returns the name, or null if it is empty or unusually long. */
  @Nullable String get(byte[] utf8, int from, int to) {
    if (to == from || to - from > MAX_LENGTH) {
      return null;
    }
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = hash * 31 + utf8[i];
    }
    int slot = (hash ^ (hash >>> 8)) & (SLOTS - 1);
    byte[] key = keys[slot];
    if (key == null || !Arrays.equals(key, 0, key.length, utf8, from, to)) {
      keys[slot] = Arrays.copyOfRange(utf8, from, to);
      names[slot] = new String(utf8, from, to - from, UTF_8);
    }
    return names[slot];
  }
}
