package io.shardwright.internal.search.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest {
  /** Grades by rank: 0, 2, not judged, 1, -1. A third relevant document, of grade 3, is missed. */
  @ParameterizedTest
  @CsvSource({
    "MAP, 0.333333", // (1/2 + 2/4) / 3
    "MAP@2, 0.166667",
    "P@2, 0.5",
    "P@10, 0.2", // Ranks that are not filled count as misses.
    "MRR, 0.5",
    "MRR@1, 0",
    "recall, 0.666667",
    "recall@3, 0.333333",
    "nDCG@2, 0.296082", // (2 / log2 3) / (3 + 2 / log2 3)
    "nDCG, 0.355436", // (2 / log2 3 + 1 / log2 5) / (3 + 2 / log2 3 + 1 / 2)
  })
  void measuresFollowTheirDefinitions(String name, double expected) {
    Map<String, Integer> grades = Map.of("a", 0, "b", 2, "d", 1, "e", -1, "f", 3);
    Measure measure = Measure.parse(name.toLowerCase(Locale.ROOT));
    assertThat(measure).hasToString(name);
    assertThat(measure.score(ranking("1", "a", "b", "c", "d", "e"), grades))
        .isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"P", "P@0", "bpref", "MAP@", ""})
  void otherMeasuresAreRefused(String name) {
    assertThatThrownBy(() -> Measure.parse(name)).hasMessageContaining("There is no measure");
  }

  @Test
  void equalScoresRankByFallingIdBytes() throws IOException {
    List<Ranking.Result> tied =
        Stream.of("10", "9", "\uFF21", "😀", "9").map(id -> new Ranking.Result(id, 0.1f)).toList();
    StringBuilder file = new StringBuilder();
    new Ranking("7", tied).write(file, "mine");
    assertThat(file.toString().lines())
        .containsExactly(
            "7 Q0 😀 1 0.1 mine",
            "7 Q0 \uFF21 2 0.1 mine",
            "7 Q0 9 3 0.1 mine",
            "7 Q0 10 4 0.1 mine");
  }

  @Test
  void anIdWithASpaceCannotGoIntoARunFile() {
    assertThatThrownBy(() -> ranking("1", "a b").write(new StringBuilder(), "mine"))
        .hasMessageContaining("cannot hold 'a b'");
  }

  @Test
  void theMeanIsOverJudgedTopicsAndEachMismatchIsNamed() throws IOException {
    Qrels qrels =
        Qrels.parse("qrels", "# ours\n1 0 a 1\r\n\n 2\tQ0\ta\t1 \n3 0 a 0\r5 0 a 1\n1 0 a 1");
    Evaluation evaluation =
        new Evaluation(
            List.of(ranking("1", "a"), ranking("2"), ranking("3", "a"), ranking("4", "a")), qrels);
    assertThat(evaluation.topics()).containsExactly("1", "2", "3");
    assertThat(evaluation.mean(Measure.parse("MAP"))).isEqualTo(1.0 / 3);
    assertThat(evaluation.warnings())
        .containsExactly(
            "Topics without judgments are left out: 4.",
            "Judged topics that are not among the topics are left out: 5.",
            "Topics with no relevant document count as 0: 3.",
            "Topics that found nothing count as 0: 2.");
    assertThat(new Evaluation(List.of(ranking("1", "A")), qrels).warnings())
        .anyMatch(warning -> warning.contains("ids, such as 'A'"));
  }

  @Test
  void judgmentsMayComeFromASpreadsheet() throws IOException {
    assertThat(Qrels.parse("qrels", "\"1\"\t\"0\"\t\"a\"\t\"2\"\n1\t0\tb\t1.0").grades("1"))
        .isEqualTo(Map.of("a", 2, "b", 1));
  }

  @Test
  void topicNumbersMatchWhateverTheirLeadingZeros() throws IOException {
    Qrels qrels = Qrels.parse("qrels", "51 0 a 1\n007 0 a 1");
    assertThat(Stream.of("051", "7", "08").map(qrels::spelling)).containsExactly("51", "007", "08");
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 a 1~1 a 1, 'qrels, line 2: a judgment is'",
    "1 0 a 0.5, a whole number",
    "1 Q0 a 1 2.5 run, line 1",
    "1 0 a 1~1 0 a 2, already has the grade 1",
    "~, holds no judgments"
  })
  void aMistakeInQrelsIsReportedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> Qrels.parse("qrels", text.replace('~', '\n')))
        .hasMessageContaining(message);
  }

  private static Ranking ranking(String topic, String... ids) {
    return new Ranking(
        topic,
        IntStream.range(0, ids.length).mapToObj(i -> new Ranking.Result(ids[i], 100 - i)).toList());
  }
}
