package io.shardwright.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** What the tool did, in this process or in another. */
public record Outcome(int code, String out, String err) {
  /** Runs a command in this process. Arguments may be paths, numbers and lists of them. */
  public static Outcome inProcess(Object... arguments) {
    ByteArrayOutputStream results = new ByteArrayOutputStream();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    ProcessEnvironment host = ProcessEnvironment.of(new Configuration(), results, messages);
    int exit = BuildCommand.tool().run(host, words(arguments).toArray(String[]::new));
    return new Outcome(exit, results.toString(UTF_8), messages.toString(UTF_8));
  }

  static List<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(
            one ->
                one instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(one.toString()))
        .toList();
  }

  /** Fails unless the command succeeded, and returns its standard output. */
  public String result() {
    assertThat(code).as(err).isZero();
    return out;
  }

  /** Fails unless the command ended with this code and these words, in this order. */
  public void refused(int exit, String... words) {
    assertThat(err)
        .containsSubsequence(words)
        .doesNotContain("\tat ")
        .doesNotContain("Unexpected failure");
    assertThat(code).as(err).isEqualTo(exit);
  }
}
