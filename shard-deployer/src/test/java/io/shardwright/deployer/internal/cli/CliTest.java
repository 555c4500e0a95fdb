package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.shardwright.deployer.internal.util.Errors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

class CliTest {
  private static final Cli CLI = new Cli().with("echo", Echo::new).with("get", Get::new);

  @TempDir Path folder;

  @Command(description = "Prints words.", footer = "  shardwright echo hello")
  static final class Echo implements Subcommand {
    @Parameters(arity = "1..*")
    List<String> words = List.of();

    @Override
    public void run(Context context) {
      words.forEach(context.out()::println);
    }
  }

  @Command(description = "Prints settings.")
  static final class Get implements Subcommand {
    @Parameters List<String> names = List.of();

    @Override
    public void run(Context context) {
      names.forEach(name -> context.out().println(context.configuration().get(name)));
    }
  }

  @Command
  static final class Pack implements Subcommand {
    @Option(names = "-o", paramLabel = "DIR", required = true)
    String output = "";

    @Option(names = "--overwrite")
    boolean overwrite;

    @Option(names = "--count")
    int count;

    @Option(names = "--size", converter = ByteSize.class)
    long size;

    @Option(names = "--day")
    DayOfWeek day;

    @Override
    public void run(Context context) throws IOException {
      context.path(output).getFileSystem(context.configuration());
    }
  }

  @Command
  record Fail(IOException failure) implements Subcommand {
    @Override
    public void run(Context context) throws IOException {
      throw failure;
    }
  }

  @Test
  void genericOptionsStandBeforeOrAfterTheCommand() throws IOException {
    Path settings = folder.resolve("site.xml");
    Files.writeString(
        settings,
        "<configuration><property><name>d</name><value>4</value></property></configuration>");
    Run run =
        Run.of(
            CLI,
            "-D",
            "a=1",
            "-Db=x=y, z",
            "-fs",
            "file:///",
            "get",
            "a",
            "-D",
            "c=3",
            "b",
            "c",
            "-conf",
            settings,
            "d",
            "-De=5",
            "e");
    assertThat(run.succeeded().lines()).containsExactly("1", "x=y, z", "3", "4", "5");
  }

  @Test
  void wrongGenericOptionsAreWrongUsage() throws IOException {
    Run.of(CLI, "-conf", folder.resolve("absent.xml"), "get", "a").failed(2, "absent.xml");
    Run.of(CLI, "get", "-D", "novalue").failed(2, "NAME=VALUE");
    Run.of(CLI, "get", "-libjars", folder.resolve("absent.jar"), "a").failed(2, "absent.jar");
    Path broken = Files.writeString(folder.resolve("broken.xml"), "<configuration");
    Run.of(CLI, "-conf", broken, "get", "a").failed(2, "broken.xml");
  }

  @Test
  void wrongUsageExitsWithTwo() {
    Run.of(CLI).failed(2, "Name a command", "Prints words.");
    Run.of(CLI, "ehco").failed(2, "no command 'ehco'", "Did you mean 'echo'?");
    Run.of(CLI, "index").failed(2, "echo, get");
    Run.of(CLI, "echo").failed(2, "Missing required parameter", "shardwright echo --help");
    Run.of(CLI, "echo", "a", "--loud").failed(2, "no option '--loud'");
  }

  @Test
  void aMistakeIsAnsweredWithWhatWasProbablyMeant() {
    Cli cli = CLI.with("pack", Pack::new);
    Run.of(cli, "pack", "-o", "a", "--overwite").failed(2, "Did you mean '--overwrite'?");
    Run.of(cli, "pack", "-overwrite").failed(2, "--overwrite with two dashes");
    Run.of(cli, "pack", "-o", "a", "b")
        .failed(2, "expect 'b'", "shardwright pack -o DIR [OPTIONS]");
    Run.of(cli, "pack", "--count", "two").failed(2, "--count takes a whole number, not 'two'");
    Run.of(cli, "pack", "--count", "9".repeat(12)).failed(2, "a smaller number");
    Run.of(cli, "pack", "--size", "big").failed(2, "--size: 'big' is no size");
    Run.of(cli, "pack", "--day", "x").failed(2, "--day takes one of monday, tuesday");
    Run.of(cli, "--count", 1, "pack").failed(2, "before the command's name");
    Run.of(cli, "echo", "a", "-x").failed(2, "Put --");
  }

  @Test
  void aFileSystemThatIsNotSetUpIsExplained() {
    Cli cli = CLI.with("pack", Pack::new);
    Run.of(cli, "pack", "-o", "hdfs:///x").failed(1, "HADOOP_CONF_DIR");
    assertThat(Run.of(cli, "pack", "-o", "hfds:///x").err()).contains("hfds", "HADOOP_CLASSPATH");
    assertThat(Run.of(cli, "pack", "-o", "s3a:///x").err())
        .contains("S3AFileSystem", "HADOOP_CLASSPATH")
        .doesNotContain("Exception");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Run.of(CLI, "--help").succeeded().out()).contains("echo", "Prints settings.");
    assertThat(Run.of(CLI, "echo", "--help").succeeded().out())
        .contains("Usage: shardwright echo", "shardwright echo hello", "--verbose")
        .isEqualTo(Run.of(CLI, "help", "echo").out());
    assertThat(Run.of(CLI, "--version").succeeded().out()).matches("shardwright \\d\\S+\\R");
  }

  @Test
  void argumentsStayText() throws IOException {
    String file = "@" + Files.writeString(folder.resolve("words"), "expanded");
    assertThat(Run.of(CLI, "echo", file, "\"a b\"", "get", "日本語", "--", "-Dx").succeeded().lines())
        .containsExactly(file, "\"a b\"", "get", "日本語", "-Dx");
  }

  @Test
  void failureIsOneSentenceUnlessVerbose() {
    Cli cli = CLI.with("fail", () -> new Fail(new NoSuchFileException("/data/x")));
    assertThat(Run.of(cli, "fail").failed(1, "/data/x does not exist").err()).hasLineCount(1);
    assertThat(Run.of(cli, "--verbose", "fail").err()).contains("\tat ");
    assertThat(Run.of(cli, "fail", "--verbose").err()).contains("\tat ");
    assertThat(Errors.describe(new IOException("Quota exceeded\n\tat Server.call(Server.java)")))
        .isEqualTo("Quota exceeded.");
  }

  @Test
  void unexpectedFailureIsDiagnosed() {
    @Command
    final class Trip implements Subcommand {
      @Override
      public void run(Context context) {
        context.diagnoseWith(
            () -> {
              throw new IOException("segment-1 is damaged");
            });
        throw new ArrayIndexOutOfBoundsException(9);
      }
    }
    Run.of(CLI.with("trip", Trip::new), "trip").failed(1, "segment-1 is damaged");
  }

  @Test
  void closedPipeEndsQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertThat(
              CLI.run(
                  ProcessEnvironment.of(new Configuration(), out, err), "echo", "x".repeat(99_999)))
          .isZero();
      Context context = new Context(ProcessEnvironment.of(new Configuration(), out, err));
      context.out().println("A summary, with more work to come");
      assertThatCode(context.out()::flush).doesNotThrowAnyException();
    }
    assertThat(err.size()).isZero();
  }

  @Test
  void fullDiskIsAFailure() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(CLI.run(ProcessEnvironment.of(new Configuration(), full, err), "echo", "x"))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("standard output: No space left on device");
  }

  @Test
  void argumentsSurviveTheCLocale() {
    String[] garbled = {"search", "", new String("café".getBytes(UTF_8), US_ASCII)};
    assertThat(Utf8Arguments.recover(garbled, "java\0Main\0search\0\0café\0".getBytes(UTF_8)))
        .containsExactly("search", "", "café");
    assertThat(Utf8Arguments.recover(garbled, "java\0-cp\0x\0@arguments\0".getBytes(UTF_8)))
        .isEqualTo(garbled);
  }
}
