package io.shardwright.internal.util.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the name that somebody probably meant. */
public final class Suggestions {
  private static final int MAX_LISTED = 12;

  private Suggestions() {}

  /** Returns a sentence that offers the closest choice or, if none is close, lists them. */
  public static String sentence(String given, Collection<String> choices) {
    Optional<String> closest = closest(given, choices);
    if (closest.isPresent()) {
      return "Did you mean '" + closest.get() + "'?";
    }
    if (choices.isEmpty()) {
      return "There is none to choose from.";
    }
    return choices.stream()
        .limit(MAX_LISTED)
        .collect(
            Collectors.joining(
                ", ", "Choose from ", choices.size() > MAX_LISTED ? " and others." : "."));
  }

  /** Returns the choice that is a few typing slips away, if there is one. */
  public static Optional<String> closest(String given, Collection<String> choices) {
    String wanted = given.toLowerCase(Locale.ROOT);
    String best = null;
    int bestDistance = 2 + wanted.length() / 5;
    for (String choice : choices) {
      if (Math.abs(choice.length() - wanted.length()) < bestDistance) {
        int distance = distance(wanted, choice.toLowerCase(Locale.ROOT));
        if (distance < bestDistance) {
          best = choice;
          bestDistance = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String left, String right) {
    int[][] costs = new int[3][right.length() + 1];
    Arrays.setAll(costs[0], j -> j);
    for (int i = 1; i <= left.length(); i++) {
      int[] row = costs[i % 3];
      int[] above = costs[(i + 2) % 3];
      int[] twoAbove = costs[(i + 1) % 3];
      row[0] = i;
      for (int j = 1; j <= right.length(); j++) {
        int replace = above[j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && left.charAt(i - 1) == right.charAt(j - 2)
            && left.charAt(i - 2) == right.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
        }
      }
    }
    return costs[left.length() % 3][right.length()];
  }
}
