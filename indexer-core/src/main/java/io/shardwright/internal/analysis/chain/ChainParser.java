package io.shardwright.internal.analysis.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a specification into its steps.
 *
 * <pre>
 * spec     = step { "|" step }
 * step     = name [ "(" argument { "," argument } ")" ]
 * argument = text without , ( ) | or a quote  |  quoted text, in which \ escapes
 * </pre>
 */
public final class ChainParser {
  private static final String PUNCTUATION = ",()|\"";

  private static final Map<String, String> ALIASES =
      Map.of(
          "standard", "words | lowercase",
          "english", "words | possessive | lowercase | stop | porter",
          "folding", "words | nfkc | lowercase | fold",
          "simple", "letters | lowercase",
          "stop", "letters | lowercase | stop");

  private final String spec;
  private int at;

  private ChainParser(String spec) {
    this.spec = spec;
  }

  public static List<ChainStep> parse(String spec) {
    ChainParser parser = new ChainParser(spec);
    List<ChainStep> steps = new ArrayList<>();
    do {
      steps.add(parser.step());
    } while (parser.accept('|'));
    if (parser.at < spec.length()) {
      throw parser.expected("'|'");
    }
    return steps;
  }

  /** Returns the steps of a named analyzer, such as {@code english}, that is short for a chain. */
  public static Optional<List<ChainStep>> expandAlias(String name) {
    return Optional.ofNullable(ALIASES.get(name)).map(ChainParser::parse);
  }

  private ChainStep step() {
    String name = bare("a name");
    List<String> arguments = new ArrayList<>();
    if (accept('(')) {
      do {
        arguments.add(accept('"') ? restOfQuoted() : bare("an argument"));
      } while (accept(','));
      if (!accept(')')) {
        throw expected("',' or ')'");
      }
    }
    return new ChainStep(name, arguments);
  }

  private String bare(String what) {
    int start = at;
    while (at < spec.length() && PUNCTUATION.indexOf(spec.charAt(at)) < 0) {
      at++;
    }
    String text = spec.substring(start, at).strip();
    if (text.isEmpty()) {
      throw expected(what);
    }
    return text;
  }

  private String restOfQuoted() {
    StringBuilder text = new StringBuilder();
    while (at < spec.length()) {
      char next = spec.charAt(at++);
      if (next == '"') {
        return text.toString();
      }
      text.append(next == '\\' && at < spec.length() ? spec.charAt(at++) : next);
    }
    throw expected("a closing quote");
  }

  private boolean accept(char punctuation) {
    while (at < spec.length() && Character.isWhitespace(spec.charAt(at))) {
      at++;
    }
    boolean found = at < spec.length() && spec.charAt(at) == punctuation;
    if (found) {
      at++;
    }
    return found;
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(what + " is expected at column " + (at + 1));
  }
}
