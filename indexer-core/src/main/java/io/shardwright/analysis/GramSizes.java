package io.shardwright.analysis;

import io.shardwright.internal.chain.ChainStep;
import io.shardwright.internal.unicode.WordMatcher;
import java.util.List;

/** The lengths of n-grams, in code points. */
record GramSizes(int shortest, int longest) {
  static GramSizes of(ChainStep step) {
    List<String> sizes = step.arguments();
    if (sizes.size() == 2 && sizes.stream().allMatch(size -> size.matches("[1-9][0-9]{0,2}"))) {
      int shortest = Integer.parseInt(sizes.get(0));
      int longest = Integer.parseInt(sizes.get(1));
      if (shortest <= longest && longest <= WordMatcher.MAX_CHARS) {
        return new GramSizes(shortest, longest);
      }
    }
    throw new IllegalArgumentException(
        "'%s' takes a shortest and a longest length from 1 to %d, as in %s(2, 4)"
            .formatted(step.name(), WordMatcher.MAX_CHARS, step.name()));
  }
}
