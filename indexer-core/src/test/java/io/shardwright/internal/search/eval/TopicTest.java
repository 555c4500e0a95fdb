package io.shardwright.internal.search.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicTest {
  @Test
  void readsClassicSgmlWithItsLabelsAndOpenTags() throws IOException {
    String text =
        """
        <top>
        <head> A collection of our own
        <num> Number:  051
        <dom> Domain: Shipping
        <title> Topic:  R&D on hulls < 20 m

        <desc> Description:
        Which yards
        build them?
        <smry> Summary: not wanted
        <narr> Narrative: Any yard.
        <con> Concept(s): 1. keel
        </top>
        <TOP><NUM>52<TITLE>sails</TOP>
        """;
    assertThat(Topic.parseAll("topics", text))
        .containsExactly(
            new Topic("051", "R&D on hulls < 20 m", "Which yards build them?", "Any yard."),
            new Topic("52", "sails", "", ""));
  }

  @Test
  void readsXmlWithEntitiesCommentsAndInnerTags() throws IOException {
    String text =
        """
        <?xml version="1.0"?><xml><title>A set</title>
        <top><num> 4</num> <title>caf&#233; &amp;lt; <i>b&#x24;r</i> <![CDATA[<x>&amp;]]></title></top>
        <!-- <top><num>5</num></top> -->
        <topic number="6" type="a"><query>rope</query><description>Knots?</description></topic>
        </xml>
        """;
    assertThat(Topic.parseAll("topics", text))
        .containsExactly(
            new Topic("4", "café &lt; b$r <x>&amp;", "", ""), new Topic("6", "rope", "Knots?", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 0 doc 1 | topics holds no topics
          <top><num>1</top>~<top><num>2<title>cut | topics, line 2: this topic has no </top>
          <top><num>1~<top><num>2</top> | line 1: this topic has no </top>
          <top><num>1</top>~~<num>2</top> | line 3: <num> stands outside a topic
          <top><title>words</top> | needs a <num>
          <top><num>1</top>~<top><num>1</top> | line 2: there is a topic 1 already
          <top><num>1<title>a<title>b</top> | a second <title>
          """)
  void aMistakeIsReportedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> Topic.parseAll("topics", text.replace("~", "\r\n")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }
}
