package io.shardwright.analysis;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.analysis.chain.ChainParser;
import io.shardwright.internal.analysis.chain.ChainStep;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.util.text.Suggestions;
import java.lang.reflect.InvocationTargetException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Builds an analyzer from the steps of a specification. */
final class AnalyzerFactory {
  private static final List<String> FIRST_STEPS =
      List.of(
          "standard",
          "english",
          "folding",
          "simple",
          "stop",
          "whitespace",
          "keyword",
          "words",
          "letters",
          "class(NAME)");
  private static final List<String> FILTERS =
      List.of(
          "lowercase",
          "fold",
          "nfc",
          "nfkc",
          "possessive",
          "porter",
          "stop",
          "synonyms",
          "ngram",
          "edge-ngram",
          "class(NAME)");

  private AnalyzerFactory() {}

  static Analyzer assemble(List<ChainStep> steps) {
    Analyzer analyzer = first(steps.get(0));
    for (ChainStep step : steps.subList(1, steps.size())) {
      analyzer = append(analyzer, step);
    }
    return analyzer;
  }

  private static Analyzer first(ChainStep step) {
    if (step.name().equals(UserClasses.STEP)) {
      return UserClasses.create(step, Analyzer.class);
    }
    Analyzer analyzer =
        switch (step.name()) {
          case "words" -> unfiltered(new StandardTokenizer());
          case "letters" -> unfiltered(CharTokenizer.letters());
          case "whitespace" -> unfiltered(CharTokenizer.whitespace());
          case "keyword" -> unfiltered(new KeywordTokenizer());
          default -> named(step);
        };
    step.requireNoArguments();
    return analyzer;
  }

  private static Analyzer append(Analyzer source, ChainStep step) {
    return switch (step.name()) {
      case "lowercase" -> withNormalizer(source, step, new LowerCaseFilter());
      case "fold" -> withNormalizer(source, step, new FoldingFilter());
      case "nfc" -> withNormalizer(source, step, new NormalizingFilter(Normalizer.Form.NFC));
      case "nfkc" -> withNormalizer(source, step, new NormalizingFilter(Normalizer.Form.NFKC));
      case "possessive" -> withStemmer(source, step, new PossessiveFilter());
      case "porter" -> withStemmer(source, step, new PorterFilter());
      case "stop" -> filtered(source, StopFilter.of(step.arguments(), source), false);
      case "synonyms" ->
          new SynonymAnalyzer(source, new SynonymMap(step.arguments(), source), false);
      case "ngram", "edge-ngram" -> NgramAnalyzer.of(source, step);
      case UserClasses.STEP -> filtered(source, UserClasses.create(step, TermFilter.class), false);
      default -> throw unknown(step, "a filter", FILTERS);
    };
  }

  private static IllegalArgumentException unknown(ChainStep step, String kind, List<String> names) {
    String guess =
        Suggestions.closest(step.name(), names)
            .map(name -> " Did you mean '" + name + "'?")
            .orElse("");
    return new IllegalArgumentException(
        "'"
            + step.name()
            + "' is not "
            + kind
            + "."
            + guess
            + " Choose from "
            + String.join(", ", names)
            + ".");
  }

  private static Analyzer named(ChainStep step) {
    Stream<String> languages = Arrays.stream(Language.values()).map(Language::label);
    return ChainParser.expandAlias(step.name())
        .map(AnalyzerFactory::assemble)
        .or(() -> Language.named(step.name()).map(AnalyzerFactory::ofLucene))
        .orElseThrow(
            () ->
                unknown(
                    step, "an analyzer", Stream.concat(FIRST_STEPS.stream(), languages).toList()));
  }

  /** Uses reflection, since the Lucene package depends on this one. */
  private static Analyzer ofLucene(Language language) {
    try {
      return (Analyzer)
          Class.forName("io.shardwright.internal.export.lucene.LuceneLanguages")
              .getMethod("analyzer", Language.class)
              .invoke(null, language);
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(requireNonNull(e.getCause()).getMessage(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The bridge to Lucene is missing from indexer-core", e);
    }
  }

  private static Analyzer unfiltered(Tokenizer tokenizer) {
    return new WordAnalyzer(tokenizer, term -> true);
  }

  private static Analyzer withNormalizer(Analyzer source, ChainStep step, TermFilter filter) {
    step.requireNoArguments();
    return filtered(source, filter, true);
  }

  private static Analyzer withStemmer(Analyzer source, ChainStep step, TermFilter filter) {
    step.requireNoArguments();
    return filtered(source, filter, false);
  }

  private static Analyzer filtered(Analyzer source, TermFilter filter, boolean normalizes) {
    if (source instanceof WordAnalyzer words) {
      TermFilter normalizer = normalizes ? both(words.normalizer(), filter) : words.normalizer();
      return new WordAnalyzer(words.tokenizer(), both(words.filter(), filter), normalizer);
    }
    return new FilteredAnalyzer(source, filter, normalizes);
  }

  private static TermFilter both(TermFilter first, TermFilter second) {
    return term -> first.apply(term) && second.apply(term);
  }
}
