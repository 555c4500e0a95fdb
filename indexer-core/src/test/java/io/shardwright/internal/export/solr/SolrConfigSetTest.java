package io.shardwright.internal.export.solr;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.export.lucene.LanguageSamples;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;

/** Builds each generated field type from Lucene's factories, as Solr does, and runs it. */
class SolrConfigSetTest {
  private static final String TEXT =
      "The Café's cafe\u0301 wi-fi and TV sets, a television set #1 in Straße: ﬁne Ｗｉｄｅ Java™ Øre"
          + " ΆΣΤΡΟΣ 한국어 𠮷野家 <b>&amp; colour colr a=b x,y ${user.home} running shoes";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Language.class)
  void aLanguageGivesOurTokens(Language language) throws Exception {
    assertThat(write(language.label()).warnings()).isEmpty();
    Analyzer ours = Analyzers.named(language.label());
    String text = LanguageSamples.text(language);
    try (CustomAnalyzer solr = load(0)) {
      assertThat(LanguageSamples.tokens(solr, text)).isEqualTo(ours.tokens(text));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "standard",
        "english",
        "folding",
        "simple",
        "stop",
        "whitespace",
        "keyword",
        "keyword | lowercase | fold",
        "words | nfc | lowercase",
        "letters | fold",
        "english | stop(Running)",
        "german | stop(Straßen)",
        "whitespace | stop(#1, <b>&amp;, ${user.home})",
        "whitespace | synonyms(\"#1, a=b\", \"wi-fi => ${user.home}\")",
        "standard | synonyms(\"tv, television set\", \"colour, colr => color\") | porter",
        "standard | edge-ngram(2, 4)",
        "whitespace | edge-ngram(1, 2)"
      })
  void aChainGivesOurTermsAndPositions(String spec) throws Exception {
    assertThat(write(spec).warnings()).isEmpty();
    Analyzer ours = Analyzers.named(spec);
    try (CustomAnalyzer index = load(0);
        CustomAnalyzer query = load(elements("analyzer").getLength() - 1)) {
      assertThat(terms(LanguageSamples.tokens(index, TEXT))).isEqualTo(terms(ours.tokens(TEXT)));
      assertThat(terms(LanguageSamples.tokens(query, TEXT)))
          .isEqualTo(terms(ours.forQueries().tokens(TEXT)));
      assertThat(query.normalize("", "CAFÉ").utf8ToString()).isEqualTo(ours.normalize("CAFÉ"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          standard | ngram(2, 3); n-grams
          english | fold; before all other steps
          english | synonyms("car, auto"); gaps of stop words
          class(com.example.Absent) | stop(a); class(...)
          keyword | stop("a "); space at a word's end
          """)
  void whatSolrDoesDifferentlyIsAWarning(String spec, String words) throws Exception {
    assertThat(write(spec).warnings()).singleElement().asString().contains("Field 'body'", words);
    try (CustomAnalyzer solr = load(0)) {
      assertThat(LanguageSamples.tokens(solr, TEXT)).isNotEmpty();
    }
  }

  @Test
  void namesStayText() throws Exception {
    String name = "a\"/><field name=\"b' & $c é";
    new SolrConfigSet(Schema.of("<id>", Field.of(name, FieldType.TEXT)))
        .write(FileDirectory.unmapped(folder));
    assertThat(elements("uniqueKey").item(0).getTextContent()).isEqualTo("<id>");
    assertThat(elements("field").getLength()).isEqualTo(3);
    assertThat(((Element) elements("field").item(1)).getAttribute("name")).isEqualTo(name);
  }

  private SolrConfigSet write(String spec) throws IOException {
    SolrConfigSet configSet = new SolrConfigSet(Schema.of("id", Field.text("body", spec)));
    configSet.write(FileDirectory.unmapped(folder));
    return configSet;
  }

  private static Set<String> terms(List<Token> tokens) {
    return tokens.stream()
        .map(token -> "%02d %s".formatted(token.position(), token.term()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private NodeList elements(String tag) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("schema.xml").toFile())
        .getElementsByTagName(tag);
  }

  private CustomAnalyzer load(int number) throws Exception {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder(folder);
    NodeList parts = ((Element) elements("analyzer").item(number)).getElementsByTagName("*");
    for (int i = 0; i < parts.getLength(); i++) {
      Map<String, String> settings = new HashMap<>();
      NamedNodeMap attributes = parts.item(i).getAttributes();
      for (int j = 0; j < attributes.getLength(); j++) {
        settings.put(attributes.item(j).getNodeName(), attributes.item(j).getNodeValue());
      }
      String name = settings.remove("name");
      switch (parts.item(i).getNodeName()) {
        case "charFilter" -> builder.addCharFilter(name, settings);
        case "tokenizer" -> builder.withTokenizer(name, settings);
        default -> builder.addTokenFilter(name, settings);
      }
    }
    return builder.build();
  }
}
