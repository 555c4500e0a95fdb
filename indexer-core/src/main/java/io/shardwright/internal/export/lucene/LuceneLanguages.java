package io.shardwright.internal.export.lucene;

import io.shardwright.analysis.Analyzer;
import io.shardwright.internal.analysis.chain.Language;
import java.util.List;
import java.util.Optional;

/** The way to Lucene's language analyzers. This class loads without Lucene. */
public final class LuceneLanguages {
  private LuceneLanguages() {}

  /**
   * Returns a language's analyzer. The analysis package calls this by reflection.
   *
   * @throws IllegalArgumentException naming the jar that is missing
   */
  public static Analyzer analyzer(Language language) {
    Optional<String> missing = LuceneJars.missingForLanguages();
    if (missing.isPresent()) {
      throw new IllegalArgumentException(missing.get());
    }
    return LanguageAnalyzer.of(language);
  }

  /** Returns a language's stop words, sorted. */
  public static List<String> stopWords(Language language) {
    return LanguageAnalyzer.stopWords(language);
  }

  /** Returns the stop words of English, sorted. */
  public static List<String> englishStopWords() {
    return LanguageAnalyzer.englishStopWords();
  }
}
