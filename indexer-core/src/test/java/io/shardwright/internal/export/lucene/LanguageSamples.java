package io.shardwright.internal.export.lucene;

import io.shardwright.analysis.Token;
import io.shardwright.internal.analysis.chain.Language;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Text to try a language's analyzer on. */
public final class LanguageSamples {
  private static final List<String> ANYWHERE =
      List.of(
          "l'",
          "DELL’",
          "jusqu'",
          "n-",
          "d'",
          "'da",
          "fiets",
          "Kind",
          "ei",
          "٣٤",
          "१२",
          "\u200C",
          "İI",
          "ΆΣ",
          "東京都",
          "ｶﾞｷ",
          "𠮷野家",
          "😀",
          "3.14",
          "x".repeat(260));

  private LanguageSamples() {}

  /** Returns seeded text of the language's stop words, some joined so that they get stemmed. */
  public static String text(Language language) {
    Random random = new Random(language.ordinal());
    List<String> own = LuceneLanguages.stopWords(language);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 1_500; i++) {
      List<String> words = random.nextInt(6) == 0 ? ANYWHERE : own;
      String word = words.get(random.nextInt(words.size()));
      text.append(random.nextInt(5) == 0 ? word.toUpperCase(Locale.ROOT) : word);
      text.append(List.of(" ", " ", "", "", ", ").get(random.nextInt(5)));
    }
    return text.toString();
  }

  /** Returns what one of Lucene's analyzers makes of a text. */
  public static List<Token> tokens(org.apache.lucene.analysis.Analyzer analyzer, String text)
      throws IOException {
    List<Token> tokens = new ArrayList<>();
    try (TokenStream stream = analyzer.tokenStream("", text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute place = stream.addAttribute(OffsetAttribute.class);
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += step.getPositionIncrement();
        tokens.add(new Token(term.toString(), position, place.startOffset(), place.endOffset()));
      }
      stream.end();
    }
    return tokens;
  }
}
