package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CharProperties;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Seeded texts that mix a few kinds of code point each, so that rare sequences come up often. */
final class RandomText {
  private static final int[] ASCII = "aZs7__.,;:'\"#* -\n".codePoints().toArray();
  private static final int[] EVERY_KIND = oneOfEveryKind();

  private RandomText() {}

  static String next(Random random) {
    int[] alphabet = new int[2 + random.nextInt(7)];
    double asciiShare = random.nextDouble() * 1.3;
    Arrays.setAll(
        alphabet, i -> pick(random, random.nextDouble() < asciiShare ? ASCII : EVERY_KIND));
    boolean longRuns = random.nextInt(8) == 0;
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(longRuns ? 12 : 150); left > 0; left--) {
      int times = longRuns && random.nextBoolean() ? runLength(random) : 1;
      text.append(Character.toString(pick(random, alphabet)).repeat(times));
    }
    return text.toString();
  }

  /** Returns a length near the tokenizer's window, the longest word, or multiples of them. */
  private static int runLength(Random random) {
    return pick(random, new int[] {30, 62, 126, 253, 508}) + random.nextInt(-2, 5);
  }

  private static int pick(Random random, int[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static int[] oneOfEveryKind() {
    Map<Integer, Integer> examples = new TreeMap<>();
    for (int point = 0; point <= Character.MAX_CODE_POINT; point++) {
      int width = point < 0x80 ? 0 : Character.charCount(point);
      examples.putIfAbsent(3 * CharProperties.TABLE.kind(point) + width, point);
    }
    return examples.values().stream().mapToInt(Integer::intValue).toArray();
  }
}
