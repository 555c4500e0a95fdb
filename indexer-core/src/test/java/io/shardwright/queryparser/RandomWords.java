package io.shardwright.queryparser;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded choices from a small language with stop words, stems, capitals and compounds. */
final class RandomWords {
  static final String[] NOUNS = {"cat", "dog", "fox", "bird", "fish", "wolf", "cart", "dot"};

  private static final String[] OTHERS = {
    "the", "of", "The", "Cat", "dogs", "running", "runs", "fox's", "cat-dog", "the-fox", "wi-fi",
    "a+b", "é", "日本", "3.5", "...", "and", "TO", "x&&y", "😀"
  };

  private final Random random;

  RandomWords(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  boolean oneIn(int count) {
    return below(count) == 0;
  }

  String pick(String... choices) {
    return choices[below(choices.length)];
  }

  String noun() {
    return pick(NOUNS);
  }

  String word() {
    return oneIn(2) ? noun() : pick(OTHERS);
  }

  /** Joins from {@code least} to {@code most} parts. */
  String several(int least, int most, String separator, Supplier<String> part) {
    return Stream.generate(part)
        .limit(least + below(most - least + 1))
        .collect(Collectors.joining(separator));
  }
}
