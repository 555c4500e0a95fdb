package io.shardwright.deployer.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({
    "0, PT0S",
    "0.000000001, PT0.000000001S",
    "90, PT90S",
    "200ms, PT0.2S",
    "90s, PT90S",
    "1.5m, PT90S",
    "12h, PT12H",
    "2d, PT48H",
    "999999999d, PT1000000000S"
  })
  void aTimeIsSecondsOrHasAUnit(String text, Duration meant) {
    assertThat(Durations.parse("--wait", text)).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "1w", "s", "1 s", "1e3"})
  void anyOtherTextIsRefusedByName(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Durations.parse("--wait", text))
        .withMessageStartingWith("--wait takes seconds");
  }
}
