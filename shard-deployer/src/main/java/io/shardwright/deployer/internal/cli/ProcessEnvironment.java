package io.shardwright.deployer.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;

/**
 * What a process gets from outside. Tests supply their own.
 *
 * @param configuration makes Hadoop's settings as they are before the command line applies
 * @param environment the environment variables
 * @param properties the Java system properties
 * @param terminal whether a person watches {@code err}
 */
public record ProcessEnvironment(
    Supplier<Configuration> configuration,
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    Map<String, String> properties,
    boolean terminal) {

  /** Returns one with no input, no variables and no terminal. */
  public static ProcessEnvironment of(
      Configuration configuration, OutputStream out, OutputStream err) {
    return new ProcessEnvironment(
        () -> new Configuration(configuration),
        InputStream.nullInputStream(),
        out,
        err,
        Map.of(),
        Map.of(),
        false);
  }

  /** Returns that of this process. */
  static ProcessEnvironment system() {
    Map<String, String> properties = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(name -> properties.put(name, System.getProperty(name, "")));
    return new ProcessEnvironment(
        Configuration::new,
        System.in,
        new FileOutputStream(FileDescriptor.out), // System.out would hide a failed write.
        System.err,
        System.getenv(),
        properties,
        errorIsTerminal() && !"dumb".equals(System.getenv("TERM")));
  }

  /** Java's console is about input and output only, so Linux is asked about standard error. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal does not exist in Java 17.
  private static boolean errorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | InvalidPathException e) {
      return System.getenv("TERM") != null && System.console() != null;
    }
  }
}
