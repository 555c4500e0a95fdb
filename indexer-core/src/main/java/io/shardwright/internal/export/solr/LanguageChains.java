package io.shardwright.internal.export.solr;

import io.shardwright.internal.analysis.chain.ChainParser;
import io.shardwright.internal.analysis.chain.ChainStep;
import io.shardwright.internal.analysis.chain.Language;
import java.util.List;

/**
 * Lucene's language analyzers as chains of the filters that Solr knows by name. Solr could load the
 * analyzer's class, but could then set no gap between values and add no filter.
 *
 * <p>A bare {@code stop} stands for the language's stop words, and {@code snowballPorter} for its
 * stemmer.
 */
final class LanguageChains {
  private static final String PLAIN = "lowercase | stop | ";
  private static final String DIGITS = "lowercase | decimalDigit | ";
  private static final String INDIC = DIGITS + "indicNormalization | ";

  private LanguageChains() {}

  static List<ChainStep> filters(Language language) {
    return ChainParser.parse(
        switch (language) {
          case ARMENIAN,
              BASQUE,
              DANISH,
              ESTONIAN,
              FINNISH,
              HUNGARIAN,
              LITHUANIAN,
              NORWEGIAN,
              ROMANIAN,
              RUSSIAN,
              SWEDISH ->
              PLAIN + "snowballPorter";
          case BRAZILIAN, BULGARIAN, CZECH, GALICIAN, INDONESIAN, LATVIAN ->
              PLAIN + language.label() + "Stem";
          case PORTUGUESE, SPANISH -> PLAIN + language.label() + "LightStem";
          case NEPALI, TAMIL -> INDIC + "stop | snowballPorter";
          case ARABIC -> DIGITS + "stop | arabicNormalization | arabicStem";
          case BENGALI -> INDIC + "bengaliNormalization | stop | bengaliStem";
          case CATALAN -> "elision(d, l, m, n, s, t) | " + PLAIN + "snowballPorter";
          case CJK -> "cjkWidth | lowercase | cjkBigram | stop";
          case DUTCH ->
              PLAIN
                  + "stemmerOverride(fiets\tfiets, bromfiets\tbromfiets, ei\teier, kind\tkinder) | snowballPorter";
          case FRENCH ->
              "elision(l, m, t, qu, n, s, j, d, c, jusqu, quoiqu, lorsqu, puisqu) | "
                  + PLAIN
                  + "frenchLightStem";
          case GERMAN -> PLAIN + "germanNormalization | germanLightStem";
          case GREEK -> "greekLowercase | stop | greekStem";
          case HINDI -> INDIC + "hindiNormalization | stop | hindiStem";
          case IRISH -> "stop(h, n, t) | elision(d, m, b) | irishLowercase | stop | snowballPorter";
          case ITALIAN ->
              "elision(c, l, all, dall, dell, nell, sull, coll, pell, gl, agl, dagl, degl, negl,"
                  + " sugl, un, m, t, s, v, d) | "
                  + PLAIN
                  + "italianLightStem";
          case PERSIAN -> DIGITS + "arabicNormalization | persianNormalization | stop";
          case SERBIAN -> PLAIN + "snowballPorter | serbianNormalization";
          case SORANI -> "soraniNormalization | " + DIGITS + "stop | soraniStem";
          case TELUGU ->
              "decimalDigit | indicNormalization | teluguNormalization | stop | teluguStem";
          case THAI -> DIGITS + "stop";
          case TURKISH -> "apostrophe | turkishLowercase | stop | snowballPorter";
        });
  }
}
