package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** What a command did when it ran in this process. */
public record Run(int code, String out, String err) {
  /** Runs a command with Hadoop's default settings. Arguments may be paths and numbers. */
  public static Run of(Cli cli, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int code = cli.run(ProcessEnvironment.of(new Configuration(), out, err), words);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Fails unless the command succeeded. */
  public Run succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Fails unless the command ended with this code, these words and no stack trace. */
  public Run failed(int expectedCode, String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ", "Unexpected failure");
    assertThat(code).as(err).isEqualTo(expectedCode);
    return this;
  }

  /** Returns the lines of standard output. */
  public List<String> lines() {
    return out.lines().toList();
  }
}
