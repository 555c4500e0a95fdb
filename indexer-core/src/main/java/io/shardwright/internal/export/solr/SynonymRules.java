package io.shardwright.internal.export.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Token;
import io.shardwright.analysis.TokenSink;
import io.shardwright.internal.analysis.chain.ChainStep;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A {@code synonyms} step as rules for Solr's synonym graph. Each rule says what our analyzer makes
 * of one phrase. Shorter synonyms are padded to the length of the longest, since ours share
 * positions.
 */
final class SynonymRules {
  /** Holds an empty position until a stop filter removes it. No tokenizer splits it. */
  static final String FILLER = "shardwrightemptyposition";

  private SynonymRules() {}

  /**
   * Returns the lines of a synonyms file.
   *
   * @param before the steps before the synonyms, as they analyse a query
   * @param after the steps up to and with the synonyms
   */
  static List<String> of(ChainStep step, Analyzer before, Analyzer after) {
    Set<String> lines = new LinkedHashSet<>();
    for (String rule : step.arguments()) {
      for (String phrase : rule.split("=>", -1)[0].split(",", -1)) {
        List<Token> words = before.tokens(phrase.strip());
        lines.add(
            join(words.stream().map(Token::term).toList())
                + " => "
                + paths(slots(after, phrase.strip(), words.get(0).position())));
      }
    }
    return List.copyOf(lines);
  }

  /** Returns the terms at each position that a phrase takes, from that of its first word on. */
  private static List<List<String>> slots(Analyzer analyzer, String phrase, int first) {
    List<List<String>> slots = new ArrayList<>();
    byte[] text = phrase.getBytes(UTF_8);
    analyzer.analyze(
        text,
        0,
        text.length,
        new TokenSink() {
          @Override
          public void token(byte[] term, int offset, int length, int step, int start, int end) {
            end(step);
            slots.get(slots.size() - 1).add(new String(term, offset, length, UTF_8));
          }

          @Override
          public void end(int positions) {
            for (int i = 0; i < positions; i++) {
              slots.add(new ArrayList<>());
            }
          }
        });
    return slots.subList(first, slots.size());
  }

  private static String paths(List<List<String>> slots) {
    List<String> paths = new ArrayList<>();
    int height = slots.stream().mapToInt(List::size).max().orElseThrow();
    for (int row = 0; row < height; row++) {
      List<String> path = new ArrayList<>();
      for (List<String> slot : slots) {
        path.add(row < slot.size() ? slot.get(row) : FILLER);
      }
      paths.add(join(path));
    }
    return String.join(", ", paths);
  }

  private static String join(List<String> terms) {
    return terms.stream()
        .map(term -> term.replaceAll("[\\\\,=#]", "\\\\$0"))
        .collect(Collectors.joining(" "));
  }
}
