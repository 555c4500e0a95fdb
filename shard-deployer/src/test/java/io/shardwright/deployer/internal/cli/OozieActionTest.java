package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;

class OozieActionTest {
  @TempDir Path folder;

  @Command
  static final class Action implements Subcommand {
    @Override
    public void run(Context context) {
      for (String name :
          List.of("queue", "mapreduce.job.tags", "mapreduce.job.credentials.binary")) {
        context.out().println(context.configuration().get(name));
      }
      context.export("version", 7);
      context.export("essay", "x".repeat(2048));
      context.export("documents", 12);
    }
  }

  @Test
  void takesTheActionsSettingsAndLeavesItsResults() throws IOException {
    Path settings = folder.resolve("action.xml");
    Configuration action = new Configuration(false);
    action.set("queue", "nightly");
    action.set("mapreduce.job.tags", "team");
    action.set("oozie.child.mapreduce.job.tags", "oozie-1234");
    try (OutputStream out = Files.newOutputStream(settings)) {
      action.writeXml(out);
    }
    Path output = folder.resolve("output.properties");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProcessEnvironment host =
        new ProcessEnvironment(
            Configuration::new,
            InputStream.nullInputStream(),
            out,
            err,
            Map.of("HADOOP_TOKEN_FILE_LOCATION", "/launcher/container_tokens"),
            Map.of(
                "oozie.action.conf.xml",
                settings.toString(),
                "oozie.action.output.properties",
                output.toString()),
            false);
    assertThat(new Cli().with("act", Action::new).run(host, "act", "-Dmapreduce.job.tags=mine"))
        .isZero();
    assertThat(out.toString(UTF_8).lines())
        .containsExactly("nightly", "team,oozie-1234,mine", "/launcher/container_tokens");
    Properties results = new Properties();
    results.load(new ByteArrayInputStream(Files.readAllBytes(output)));
    assertThat(results).isEqualTo(Map.of("version", "7", "documents", "12"));
    assertThat(err.toString(UTF_8)).contains("'essay' does not fit");
  }
}
