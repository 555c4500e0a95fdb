package io.shardwright.deployer.internal.cli;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.GenericOptionsParser;
import picocli.CommandLine.Option;

/**
 * The options that may stand before or after a command's name. Hadoop's own parser stops at the
 * first word that it does not know, so its options are collected here and then handed to it.
 */
final class CommonOptions {
  private final List<String> generic = new ArrayList<>();
  private final Map<String, String> fileLists = new LinkedHashMap<>();
  private boolean verbose;

  /** Returns a picocli mixin that adds to these options. */
  Object mixin() {
    return new Mixin();
  }

  boolean verbose() {
    return verbose;
  }

  void applyTo(Configuration configuration) {
    List<String> files = new ArrayList<>();
    fileLists.forEach((option, names) -> Collections.addAll(files, option, names));
    try {
      parse(generic, configuration);
      String authentication = configuration.getTrimmed("hadoop.security.authentication", "simple");
      if (!authentication.equalsIgnoreCase("simple")) {
        // Left alone, Hadoop logs in by its default files and ignores the command line.
        UserGroupInformation.setConfiguration(configuration);
      }
      parse(files, configuration); // To look at a file, Hadoop logs in, once and for all.
      configuration.setBoolean("mapreduce.client.genericoptionsparser.used", true);
    } catch (IOException | RuntimeException e) {
      throw new UsageException("Hadoop's options or settings are wrong: " + Errors.describe(e), e);
    }
  }

  private static void parse(List<String> arguments, Configuration configuration)
      throws IOException {
    if (!arguments.isEmpty()) {
      new GenericOptionsParser(configuration, arguments.toArray(String[]::new));
    }
  }

  private void add(String option, String value) {
    Collections.addAll(generic, option, value);
  }

  private void addFiles(String option, String files) {
    fileLists.merge(option, files, (first, second) -> first + "," + second);
  }

  final class Mixin {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        order = 1000,
        description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, hidden = true)
    boolean version;

    @Option(names = "--verbose", order = 999, description = "Show Hadoop's log and stack traces.")
    void verbose(boolean wanted) {
      verbose |= wanted;
    }

    @Option(names = "-D", paramLabel = "NAME=VALUE", hidden = true)
    void define(String setting) {
      if (setting.indexOf('=') < 1) {
        throw new UsageException("-D needs NAME=VALUE, not '" + setting + "'.");
      }
      add("-D", setting);
    }

    @Option(names = "-conf", paramLabel = "FILE", hidden = true)
    void settingsFile(String file) {
      // Hadoop skips a missing file in silence, and the job would run in the wrong place.
      if (!new File(new org.apache.hadoop.fs.Path(file).toUri().getPath()).isFile()) {
        throw new UsageException("The -conf file " + file + " does not exist on the local disk.");
      }
      add("-conf", file);
    }

    @Option(names = "-fs", paramLabel = "URI", hidden = true)
    void fileSystem(String uri) {
      add("-fs", uri);
    }

    @Option(names = "-jt", paramLabel = "ADDRESS", hidden = true)
    void resourceManager(String address) {
      add("-jt", address);
    }

    @Option(names = "-tokenCacheFile", paramLabel = "FILE", hidden = true)
    void tokens(String file) {
      fileLists.put("-tokenCacheFile", file);
    }

    @Option(names = "-libjars", paramLabel = "JARS", hidden = true)
    void jars(String files) {
      addFiles("-libjars", files);
    }

    @Option(names = "-files", paramLabel = "FILES", hidden = true)
    void files(String files) {
      addFiles("-files", files);
    }

    @Option(names = "-archives", paramLabel = "FILES", hidden = true)
    void archives(String files) {
      addFiles("-archives", files);
    }
  }
}
