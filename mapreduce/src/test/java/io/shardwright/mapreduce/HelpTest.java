package io.shardwright.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  static List<String> commands() {
    return BuildCommand.tool().names();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleThatUsesItsOwnOptions(String command) {
    String[] parts = Outcome.inProcess(command, "--help").result().split("\\RExamples:\\R", -1);

    assertThat(parts).hasSize(2);
    assertThat(parts[0]).startsWith("Usage: shardwright " + command).doesNotContain("(default");
    assertThat(parts[1]).startsWith("  shardwright " + command + " ");
    assertThat(options(parts[0])).containsAll(options(parts[1]));
    // An example that is wrapped can no longer be pasted.
    assertThat(parts[1].replaceAll("\\\\\\R", "").lines())
        .allMatch(line -> line.matches("  (shardwright|curl) .*"));
  }

  private static List<String> options(String text) {
    return Pattern.compile("--[a-z-]+").matcher(text).results().map(MatchResult::group).toList();
  }
}
