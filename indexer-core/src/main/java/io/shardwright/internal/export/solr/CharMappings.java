package io.shardwright.internal.export.solr;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Token;
import io.shardwright.internal.analysis.unicode.CharProperties;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Our {@code fold}, {@code nfc} and {@code nfkc} as rules for Solr's mapping char filter. Solr's
 * own folding spells words differently, and it normalises only with an extra module.
 */
final class CharMappings {
  /** No later character has a decomposition. */
  private static final int LAST_DECOMPOSED = 0x2FA1D;

  private final Analyzer splitter;
  private final Analyzer normalizer;
  private final Map<String, String> rules = new TreeMap<>();

  private CharMappings(Analyzer splitter, Analyzer normalizer) {
    this.splitter = splitter;
    this.normalizer = normalizer;
  }

  /**
   * Returns the lines of a mapping file.
   *
   * @param splitter finds the words; what lies between them is left as it is
   * @param normalizer makes a term of any text, and has only normalizing steps
   */
  static List<String> of(Analyzer splitter, Analyzer normalizer) {
    CharMappings all = new CharMappings(splitter, normalizer);
    IntStream.rangeClosed(0x80, LAST_DECOMPOSED)
        .filter(
            point ->
                CharProperties.has(point, CharProperties.DEFINED)
                    && Character.getType(point) != Character.SURROGATE)
        .forEach(point -> all.add(Character.toString(point)));
    return all.rules.entrySet().stream()
        .map(rule -> quote(rule.getKey()) + " => " + quote(rule.getValue()))
        .toList();
  }

  private void add(String character) {
    String plain = normalizer.normalize(character);
    if (!plain.equals(character)) {
      put(character, character, plain);
    }
    String decomposed = Normalizer.normalize(character, Normalizer.Form.NFD);
    if (decomposed.codePointCount(0, decomposed.length()) > 1) {
      String byCodePoint =
          decomposed
              .codePoints()
              .mapToObj(Character::toString)
              .map(normalizer::normalize)
              .collect(Collectors.joining());
      if (!plain.equals(byCodePoint)) {
        put(character, decomposed, plain);
      }
    }
  }

  private void put(String character, String from, String to) {
    if (isOneWord("a" + character + "a") || isOneWord(character + character)) {
      rules.put(from, to);
    } else if (isOneWord(character)) {
      // It is a word by itself, such as ™, and its new spelling must not join its neighbours.
      rules.put(from, " " + to + " ");
    }
  }

  private boolean isOneWord(String text) {
    List<Token> words = splitter.tokens(text);
    return words.size() == 1 && words.get(0).term().equals(text);
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
