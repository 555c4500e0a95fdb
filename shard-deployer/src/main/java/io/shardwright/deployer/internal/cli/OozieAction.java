package io.shardwright.deployer.internal.cli;

import io.shardwright.deployer.internal.util.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** What Oozie's launcher expects of the main class of a Java action. Inert anywhere else. */
final class OozieAction {
  private static final String SETTINGS_FILE = "oozie.action.conf.xml";
  private static final String OUTPUT_FILE = "oozie.action.output.properties";
  private static final String CHILD_TAGS = "oozie.child.mapreduce.job.tags";
  private static final String TAGS = "mapreduce.job.tags";

  /** Oozie fails an action whose output is larger. */
  private static final int MAX_OUTPUT_BYTES = 2048;

  private final ProcessEnvironment process;
  private final Set<String> tags = new LinkedHashSet<>();

  OozieAction(ProcessEnvironment process) {
    this.process = process;
  }

  /** Returns whether this process is a launcher, which must outlive the command. */
  boolean isActive() {
    return process.properties().containsKey(SETTINGS_FILE);
  }

  /** Adds the action's settings, and passes the launcher's delegation tokens on to any job. */
  void configure(Configuration configuration) {
    String settings = process.properties().get(SETTINGS_FILE);
    if (settings != null) {
      File file = new File(settings);
      if (!file.isFile()) {
        throw new UsageException(SETTINGS_FILE + " names " + file + ", which does not exist.");
      }
      configuration.addResource(new org.apache.hadoop.fs.Path(file.toURI()));
      tags.addAll(configuration.getTrimmedStringCollection(TAGS));
      tags.addAll(configuration.getTrimmedStringCollection(CHILD_TAGS));
    }
    String tokens = process.environment().get("HADOOP_TOKEN_FILE_LOCATION");
    // This setting takes one file. A list of them reaches the job through the user's login.
    if (tokens != null && !tokens.isEmpty() && !tokens.contains(",")) {
      configuration.set("mapreduce.job.credentials.binary", tokens);
    }
  }

  /** Keeps Oozie's tags beside the command line's: by them it finds and kills an action's jobs. */
  void restoreTags(Configuration configuration) {
    if (!tags.isEmpty()) {
      tags.addAll(configuration.getTrimmedStringCollection(TAGS));
      configuration.set(TAGS, String.join(",", tags));
    }
  }

  /**
   * Writes what {@code capture-output} reads, and returns the names of results that did not fit.
   */
  List<String> writeOutput(Map<String, String> results) throws IOException {
    String file = process.properties().get(OUTPUT_FILE);
    if (file == null) {
      return List.of();
    }
    Properties kept = new Properties();
    List<String> dropped = new ArrayList<>();
    for (Map.Entry<String, String> result : results.entrySet()) {
      kept.setProperty(result.getKey(), result.getValue());
      if (encode(kept).length > MAX_OUTPUT_BYTES) {
        kept.remove(result.getKey());
        dropped.add(result.getKey());
      }
    }
    Files.write(Path.of(file), encode(kept));
    return dropped;
  }

  private static byte[] encode(Properties properties) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    properties.store(bytes, null);
    return bytes.toByteArray();
  }
}
