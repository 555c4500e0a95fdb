package io.shardwright.internal.analysis.chain;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The languages of lucene-analysis-common, except English, for which there is a built-in chain. */
public enum Language {
  ARABIC("ar"),
  ARMENIAN("hy"),
  BASQUE("eu"),
  BENGALI("bn"),
  BRAZILIAN("br"),
  BULGARIAN("bg"),
  CATALAN("ca"),
  CJK("cjk"),
  CZECH("cz"),
  DANISH("da"),
  DUTCH("nl"),
  ESTONIAN("et"),
  FINNISH("fi"),
  FRENCH("fr"),
  GALICIAN("gl"),
  GERMAN("de"),
  GREEK("el"),
  HINDI("hi"),
  HUNGARIAN("hu"),
  INDONESIAN("id"),
  IRISH("ga"),
  ITALIAN("it"),
  LATVIAN("lv"),
  LITHUANIAN("lt"),
  NEPALI("ne"),
  NORWEGIAN("no"),
  PERSIAN("fa"),
  PORTUGUESE("pt"),
  ROMANIAN("ro"),
  RUSSIAN("ru"),
  SERBIAN("sr"),
  SORANI("ckb"),
  SPANISH("es"),
  SWEDISH("sv"),
  TAMIL("ta"),
  TELUGU("te"),
  THAI("th"),
  TURKISH("tr");

  private final String lucenePackage;

  Language(String lucenePackage) {
    this.lucenePackage = lucenePackage;
  }

  public static Optional<Language> named(String label) {
    return Arrays.stream(values()).filter(language -> language.label().equals(label)).findAny();
  }

  /** Returns the name that schemas use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name as Lucene's classes and Snowball's stemmers spell it. */
  public String title() {
    return this == CJK ? name() : name().charAt(0) + label().substring(1);
  }

  /** Returns the name of the analyzer's class, below Lucene's analysis package. */
  public String analyzerClass() {
    return lucenePackage + "." + title() + "Analyzer";
  }
}
