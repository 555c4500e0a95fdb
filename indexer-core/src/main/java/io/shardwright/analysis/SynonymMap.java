package io.shardwright.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Synonym rules, as a tree of their words. */
final class SynonymMap {
  /** Stands in a phrase for a word that an earlier step removed. */
  static final String GAP = "";

  /** A phrase that starts, or is, the left side of a rule. */
  static final class Node {
    private final Map<String, Node> next = new HashMap<>();
    private final Set<List<String>> replacements = new LinkedHashSet<>();
    private int width;

    @Nullable Node next(String term) {
      return next.get(term);
    }

    /** Returns the phrases that a match becomes, which are none if no rule ends here. */
    Set<List<String>> replacements() {
      return replacements;
    }

    /** Returns the number of words of the longest replacement. */
    int width() {
      return width;
    }
  }

  private final Node root = new Node();
  private final Analyzer analyzer;
  private int longest;

  /** Reads rules whose words pass through the steps before this one. */
  SynonymMap(List<String> rules, Analyzer earlierSteps) {
    analyzer = earlierSteps.forQueries();
    if (rules.isEmpty()) {
      throw new IllegalArgumentException(
          "'synonyms' takes rules, as in synonyms(\"tv, television\")");
    }
    for (String rule : rules) {
      String[] sides = rule.split("=>", -1);
      List<List<String>> left = phrases(sides[0], rule);
      if (sides.length > 2 || (sides.length == 1 && left.size() == 1)) {
        throw new IllegalArgumentException(
            "the synonym rule '" + rule + "' is neither \"a, b\" nor \"a => b\", quotes included");
      }
      List<List<String>> right = sides.length == 1 ? left : phrases(sides[1], rule);
      left.forEach(phrase -> add(phrase, right));
    }
  }

  Node root() {
    return root;
  }

  /** Returns the number of words of the longest left side. */
  int longest() {
    return longest;
  }

  private void add(List<String> phrase, List<List<String>> replacements) {
    Node node = root;
    for (String term : phrase) {
      node = node.next.computeIfAbsent(term, unused -> new Node());
    }
    for (List<String> replacement : replacements) {
      node.replacements.add(replacement);
      node.width = Math.max(node.width, replacement.size());
    }
    longest = Math.max(longest, phrase.size());
  }

  private List<List<String>> phrases(String side, String rule) {
    return Arrays.stream(side.split(",", -1)).map(text -> phrase(text.strip(), rule)).toList();
  }

  private List<String> phrase(String text, String rule) {
    List<Token> tokens = text.isEmpty() ? List.of() : analyzer.tokens(text);
    if (tokens.isEmpty()) {
      throw new IllegalArgumentException(
          "the earlier steps leave nothing of '" + text + "' in the synonym rule '" + rule + "'");
    }
    List<String> terms = new ArrayList<>();
    for (Token token : tokens) {
      int place = token.position() - tokens.get(0).position();
      while (terms.size() <= place) {
        terms.add(terms.size() == place ? token.term() : GAP);
      }
    }
    return terms;
  }
}
