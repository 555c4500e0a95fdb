package io.shardwright.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.analysis.chain.ChainParser;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzerChainTest {
  @Test
  void theSpecificationHoldsTheWholeChain() {
    String spec =
        AnalyzerChain.of("words")
            .nfc()
            .lowercase()
            .stop(Set.of("Die", "der", "a \"b\"|\\"))
            .fold()
            .spec();
    assertThat(spec)
        .isEqualTo("words | nfc | lowercase | stop(Die, \"a \\\"b\\\"|\\\\\", der) | fold");
    assertThat(indexed(spec, "Der Fluß und die Brücke")).isEqualTo("fluss@1 und@2 brucke@4");
    assertThat(ChainParser.parse(spec).get(3).arguments()).contains("a \"b\"|\\");
  }

  @Test
  void filtersOfSingleTermsKeepTheFastPath() {
    AnalyzerChain chain =
        AnalyzerChain.of("letters").nfkc().possessive().lowercase().stop().porter();
    assertThat(Analyzers.named(chain.spec())).isInstanceOf(WordAnalyzer.class);
  }

  @Test
  void anEmptyStopListRemovesNothing() {
    assertThat(indexed(AnalyzerChain.of("standard").stop(List.of()).spec(), "the"))
        .isEqualTo("the@0");
  }

  @Test
  void stopWordsPassThroughTheEarlierSteps() {
    assertThat(indexed("english | stop(Flying)", "fly flying birds")).isEqualTo("bird@2");
    assertThat(indexed("simple | stop(don't)", "Don don't")).isEqualTo("don@0 don@1 t@2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"folding", "standard | fold", "words | nfc | lowercase"})
  void composedAndDecomposedTextGiveTheSameTerms(String spec) {
    String text = "Café İstanbul Ångström Việt ἄνθρωπος йод がガ 한글";
    assertThat(indexed(spec, Normalizer.normalize(text, Normalizer.Form.NFD)))
        .isEqualTo(indexed(spec, text));
  }

  @Test
  void foldingKeepsTheMarksThatAreNotAccents() {
    assertThat(indexed("folding", "Œuvre ﬁn Ｗｉｄｅ ΟΔΌΣ οδός l’été हिन्दी ガ"))
        .isEqualTo("oeuvre@0 fin@1 wide@2 οδοσ@3 οδοσ@4 l'ete@5 हिन्दी@6 ガ@7");
  }

  @Test
  void europeanLettersFoldAsInLucene() {
    Analyzer analyzer = Analyzers.named("keyword | fold");
    for (char letter = 0xC0; letter < 0x180; letter++) {
      char[] folded = new char[4];
      int length = ASCIIFoldingFilter.foldToASCII(new char[] {letter}, 0, folded, 0, 1);
      assertThat(analyzer.normalize(String.valueOf(letter)))
          .isEqualTo(new String(folded, 0, length));
    }
  }

  @Test
  void fragmentsAreNormalizedButNeitherStemmedNorRemoved() {
    assertThat(Analyzers.named("english").normalize("The Running's")).isEqualTo("the running's");
    assertThat(Analyzers.named("whitespace").normalize("Ab")).isEqualTo("Ab");
    assertThat(Analyzers.named("standard | ngram(1, 2) | fold").normalize("ÉTÉS"))
        .isEqualTo("etes");
  }

  @Test
  void equivalentPhrasesLeaveTheSameTokens() {
    String spec =
        AnalyzerChain.of("standard").synonyms(List.of("NYC, New York", "new, fresh")).spec();
    assertThat(indexed(spec, "nyc pizza")).isEqualTo("nyc@0 new@0 york@1 pizza@2");
    assertThat(indexed(spec, "new york pizza")).isEqualTo("nyc@0 new@0 york@1 pizza@2");
    assertThat(indexed(spec, "new pizza new")).isEqualTo("new@0 fresh@0 pizza@1 new@2 fresh@2");
    assertThat(queried(spec, "nyc pizza")).isEqualTo("nyc@0 pizza@2");
    assertThat(Analyzers.named(spec).tokens("in New York")).contains(new Token("nyc", 1, 3, 11));
  }

  @Test
  void aReplacementAppliesToQueriesToo() {
    String spec = "standard | synonyms(\"colour, col our => color\")";
    assertThat(indexed(spec, "col our chart")).isEqualTo("color@0 chart@1");
    assertThat(queried(spec, "colour chart")).isEqualTo("color@0 chart@1");
  }

  @Test
  void synonymsRespectTheGapsOfRemovedWords() {
    String spec = "english | synonyms(\"state of the art, modern\")";
    assertThat(indexed(spec, "the state of the arts")).isEqualTo("state@1 modern@1 art@4");
    assertThat(indexed(spec, "state art")).isEqualTo("state@0 art@1");
  }

  @Test
  void aFilterAfterSynonymsKeepsPositions() {
    assertThat(indexed("standard | synonyms(\"the, da\") | stop", "a the cat"))
        .isEqualTo("da@1 cat@2");
  }

  @Test
  void edgeGramsShareTheirWordsPosition() {
    String spec = AnalyzerChain.of("standard").edgeNgram(2, 4).spec();
    assertThat(indexed(spec, "Étoile a sun")).isEqualTo("ét@0 éto@0 étoi@0 a@1 su@2 sun@2");
    assertThat(queried(spec, "étoiles su")).isEqualTo("étoi@0 su@1");
  }

  @Test
  void gramsStandWhereTheyStartInTheirWord() {
    String spec = AnalyzerChain.of("standard").ngram(2, 3).spec();
    assertThat(indexed(spec, "über a no")).isEqualTo("üb@0 übe@0 be@1 ber@1 er@2 a@4 no@5");
    assertThat(queried(spec, "über a no")).isEqualTo("übe@0 ber@1 a@4 no@5");
  }

  private static String indexed(String spec, String text) {
    return describe(Analyzers.named(spec).tokens(text));
  }

  private static String queried(String spec, String text) {
    return describe(Analyzers.named(spec).forQueries().tokens(text));
  }

  private static String describe(List<Token> tokens) {
    return tokens.stream()
        .map(token -> token.term() + "@" + token.position())
        .collect(Collectors.joining(" "));
  }
}
