package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** All that a running command may touch. */
public final class Context {
  private final ProcessEnvironment process;
  private final PrintStream out;
  private final PrintStream err;
  private final CommonOptions options = new CommonOptions();
  private final Map<String, String> results = new LinkedHashMap<>();
  private @Nullable Configuration configuration;
  private Diagnosis diagnosis = () -> {};

  /** Looks for the cause of a failure that explains nothing, and throws what it finds. */
  public interface Diagnosis {
    void run() throws IOException;
  }

  Context(ProcessEnvironment process) {
    this.process = process;
    out = UncheckedOutput.printingTo(process.out());
    err = new PrintStream(process.err(), true, UTF_8);
  }

  /** Returns Hadoop's settings, generic options included. They load on first use, which is slow. */
  public synchronized Configuration configuration() {
    if (configuration == null) {
      Configuration loaded = process.configuration().get();
      OozieAction oozie = new OozieAction(process);
      oozie.configure(loaded);
      options.applyTo(loaded);
      oozie.restoreTags(loaded);
      configuration = loaded;
    }
    return configuration;
  }

  /** Returns the fully qualified path that an argument names. */
  public Path path(String argument) throws IOException {
    try {
      return Locations.qualify(Locations.parse(argument, configuration()), configuration());
    } catch (IllegalArgumentException e) {
      throw new UsageException("Cannot use '" + argument + "' as a path: " + Errors.describe(e), e);
    }
  }

  /** Returns standard input. */
  public InputStream in() {
    return process.in();
  }

  /**
   * Returns the stream for results: UTF-8, buffered, and flushed by {@link Cli}. Do not close it. A
   * failed write ends the command with an unchecked exception, which {@link Cli} handles.
   */
  public PrintStream out() {
    return out;
  }

  /** Returns the stream for messages, in UTF-8. */
  public PrintStream err() {
    return err;
  }

  /** Returns the environment variables. */
  public Map<String, String> environment() {
    return process.environment();
  }

  /** Returns whether the user asked for Hadoop's log and for stack traces. */
  public boolean verbose() {
    return options.verbose();
  }

  /** Starts a progress display on standard error. */
  public Progress progress() {
    return new Progress(err, process.terminal(), System::nanoTime);
  }

  /** Hands a result, such as a version or a count, to the workflow that runs this command. */
  public void export(String name, Object value) {
    results.put(name, value.toString());
  }

  /** Sets what to look into if the command fails unexpectedly. */
  public void diagnoseWith(Diagnosis check) {
    diagnosis = check;
  }

  /** Returns the failure to report in place of one that has happened. */
  Throwable explain(Throwable failure) {
    if (!Errors.isExpected(failure)) {
      try {
        diagnosis.run();
      } catch (IOException cause) {
        cause.addSuppressed(failure);
        return cause;
      }
    }
    return failure;
  }

  CommonOptions options() {
    return options;
  }

  Map<String, String> results() {
    return results;
  }
}
