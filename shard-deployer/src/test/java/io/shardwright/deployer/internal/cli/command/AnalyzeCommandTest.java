package io.shardwright.deployer.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnalyzeCommandTest {
  @Test
  void printsATermOnEachLine() {
    assertThat(Run.of(Commands.standard(), "analyze", "The Café's", "wi-fi").succeeded().lines())
        .containsExactly("the", "café's", "wi", "fi");
    assertThat(analyze("keyword", "two\nlines").succeeded().lines())
        .containsExactly("\"two\\nlines\"");
  }

  @Test
  void jsonHasPositionsAndOffsets() {
    String line = analyze("english", "--json", "The runner's").succeeded().out().replace(" ", "");
    assertThat(line.strip())
        .isEqualTo("{\"term\":\"runner\",\"position\":1,\"start\":4,\"end\":12}");
  }

  @Test
  void showsEitherSideOfAChain() {
    String chain = "standard | edge-ngram(2, 3)";
    assertThat(analyze(chain, "Search").succeeded().lines()).containsExactly("se", "sea");
    assertThat(analyze(chain, "--query", "Search").succeeded().lines()).containsExactly("sea");
  }

  @Test
  void anUnknownAnalyzerIsWrongUsage() {
    analyze("klingon", "text").failed(2, "klingon", "standard, english");
  }

  private static Run analyze(String analyzer, String... rest) {
    return Run.of(
        Commands.standard(),
        Stream.concat(Stream.of("analyze", "--analyzer", analyzer), Stream.of(rest)).toArray());
  }
}
