package io.shardwright.deployer.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private long now;

  @Test
  void logGetsFewPlainLines() {
    try (Progress progress = new Progress(new PrintStream(err, true, UTF_8), false, () -> now)) {
      for (int step = 0; step <= 1000; step++) {
        now += TimeUnit.MILLISECONDS.toNanos(100);
        progress.update("Uploading", step / 1000.0, step + " files");
      }
    }
    assertThat(err.toString(UTF_8).lines())
        .hasSize(11)
        .startsWith("Uploading 0%: 0 files")
        .endsWith("Uploading 100%: 1000 files");
  }

  @Test
  void terminalGetsABarThatLeavesNoTrace() {
    try (Progress progress = new Progress(new PrintStream(err, true, UTF_8), true, () -> now)) {
      progress.update("Mapping", 0.5, "");
    }
    assertThat(err.toString(UTF_8))
        .isEqualTo("\r\033[KMapping [##########----------]  50% \r\033[K");
  }

  @Test
  void unitsRoundToTheNextPrefix() {
    assertThat(Units.bytes(999)).isEqualTo("999 B");
    assertThat(Units.bytes(999_990)).isEqualTo("1.0 MB");
    assertThat(Units.bytes(Long.MAX_VALUE)).isEqualTo("9.2 EB");
    assertThat(Units.count(1234, "shard")).isEqualTo("1,234 shards");
    assertThat(Units.duration(Duration.ofSeconds(185))).isEqualTo("3 min 5 s");
  }
}
