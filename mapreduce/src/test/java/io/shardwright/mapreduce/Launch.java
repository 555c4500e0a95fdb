package io.shardwright.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process of the packaged product, with its output in files. */
final class Launch implements AutoCloseable {
  static final Path TARGET = Path.of(System.getProperty("shardwright.root"), "mapreduce", "target");
  static final Path JOB_JAR = TARGET.resolve("shardwright-job.jar");
  static final Path LAUNCHER = TARGET.resolve("dist/bin/shardwright");
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private static final Duration PATIENCE = Duration.ofMinutes(8);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command in a folder, with as bare an environment as cron gives. */
  Launch(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile("launch", ".out");
    err = Files.createTempFile("launch", ".err");
    ProcessBuilder builder = new ProcessBuilder(Outcome.words(command)).directory(folder.toFile());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", QUICK_JVM);
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  static Outcome run(Path folder, Map<String, String> environment, Object... command)
      throws Exception {
    try (Launch launch = new Launch(folder, environment, command)) {
      return launch.finish();
    }
  }

  Process process() {
    return process;
  }

  /** Returns the standard output so far. */
  String out() throws IOException {
    return Files.readString(out);
  }

  /** Returns the messages so far. */
  String err() throws IOException {
    return Files.readString(err);
  }

  /** Waits until something is true, while the process runs. */
  void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as(Files.readString(err))
          .isTrue();
      Thread.sleep(50);
    }
  }

  Outcome finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as(Files.readString(err))
        .isTrue();
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(out);
    Files.delete(err);
  }
}
