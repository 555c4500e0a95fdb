package io.shardwright.analysis;

import io.shardwright.internal.analysis.chain.ChainStep;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/**
 * Writes the specification of an analyzer, step by step. Immutable: each method returns a longer
 * chain. Word lists become part of the specification, so an index needs no file beside it.
 */
public final class AnalyzerChain {
  private final String spec;

  private AnalyzerChain(String spec) {
    this.spec = spec;
  }

  /**
   * Starts from any specification. {@code words} (Unicode's word boundaries), {@code letters},
   * {@code whitespace} and {@code keyword} only split; {@link Analyzers} lists the other names.
   */
  public static AnalyzerChain of(String spec) {
    return new AnalyzerChain(spec);
  }

  /** Starts from a public class that has a public constructor without arguments. */
  public static AnalyzerChain of(Class<? extends Analyzer> type) {
    return of(new ChainStep(UserClasses.STEP, List.of(type.getName())).toString());
  }

  /** Lower-cases. */
  public AnalyzerChain lowercase() {
    return then("lowercase");
  }

  /** Removes accents, composed or not, and spells letters such as ß, ø and æ in ASCII. */
  public AnalyzerChain fold() {
    return then("fold");
  }

  /** Composes letters and their accents, as Unicode's form NFC. */
  public AnalyzerChain nfc() {
    return then("nfc");
  }

  /** Also replaces ligatures, full-width forms and the like, as Unicode's form NFKC. */
  public AnalyzerChain nfkc() {
    return then("nfkc");
  }

  /** Removes a final {@code 's}. */
  public AnalyzerChain possessive() {
    return then("possessive");
  }

  /** Stems lower-case English. */
  public AnalyzerChain porter() {
    return then("porter");
  }

  /** Removes 33 common English words. */
  public AnalyzerChain stop() {
    return then("stop");
  }

  /** Removes these words. They pass through the earlier steps, as the text does. */
  public AnalyzerChain stop(Collection<String> words) {
    // Sorted, so that a set gives the same specification in every process.
    return words.isEmpty() ? this : then("stop", List.copyOf(new TreeSet<>(words)));
  }

  /**
   * Adds synonyms. A rule {@code "tv, television set"} lets each find the others, and {@code
   * "colour, colr => color"} replaces the left side by the right. Rules pass through the earlier
   * steps, as the text does, and the longest match wins.
   */
  public AnalyzerChain synonyms(List<String> rules) {
    return rules.isEmpty() ? this : then("synonyms", rules);
  }

  /** Indexes the pieces of each word that have these many code points, to find parts of words. */
  public AnalyzerChain ngram(int shortest, int longest) {
    return then("ngram", List.of(Integer.toString(shortest), Integer.toString(longest)));
  }

  /**
   * Indexes the beginnings of each word that have these many code points, to search as one types.
   */
  public AnalyzerChain edgeNgram(int shortest, int longest) {
    return then("edge-ngram", List.of(Integer.toString(shortest), Integer.toString(longest)));
  }

  /** Filters with a public class that has a public constructor without arguments. */
  public AnalyzerChain filter(Class<? extends TermFilter> type) {
    return then(UserClasses.STEP, List.of(type.getName()));
  }

  /**
   * Returns the specification, for a schema's field or for {@link Analyzers#named}.
   *
   * @throws IllegalArgumentException if a step is not valid
   */
  public String spec() {
    Analyzers.named(spec);
    return spec;
  }

  @Override
  public String toString() {
    return spec;
  }

  private AnalyzerChain then(String name) {
    return then(name, List.of());
  }

  private AnalyzerChain then(String name, List<String> arguments) {
    return new AnalyzerChain(spec + " | " + new ChainStep(name, arguments));
  }
}
