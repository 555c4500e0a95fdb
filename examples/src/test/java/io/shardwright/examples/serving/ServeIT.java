package io.shardwright.examples.serving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.examples.Packaged;
import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a node from the packaged jar, as {@code hadoop jar} does and as the launcher does. */
class ServeIT {
  private static final String TOKEN = "correct-horse";

  @TempDir private Path home;
  private final HttpClient client = HttpClient.newHttpClient();
  private final List<Process> nodes = new ArrayList<>();
  private String address;

  @AfterEach
  void stopNodes() {
    nodes.forEach(node -> node.destroyForcibly().onExit().join());
  }

  @Test
  void itFollowsHdfsAndRestartsWithoutIt() throws Exception {
    Configuration configuration = new Configuration();
    String store;
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, home.resolve("hdfs").toFile()).build()) {
      store = hdfs.getURI() + "/store";
      Process first = serve(Packaged.hadoopJar(), store);
      await("/v1/status", "does not exist");
      deploy(store, "whale");
      await("/v1/indexes/books/search?q=whale&highlight", "<mark>whale</mark>");
      deploy(store, "ship");
      await("/v1/indexes/books/documents/1", "ship");
      await("/v1/metrics", "shardwright_index_version{index=\"books\"} 2");
      await("/", "<title>Shardwright");
      first.destroy();
      assertThat(first.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(log()).contains("Serving version 2 of books", "Stopped.").doesNotContain(TOKEN);
    }
    serve(Packaged.launcher(), store);
    await("/v1/indexes/books/search?q=ship", "\"total\":1");
    await("/v1/status", "Cannot read the store " + store);
    await("/v1/ready", "\"ready\"");
    await("/v1/metrics", "shardwright_store_readable 0");
  }

  private Process serve(List<String> program, String store) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(program));
    builder.command().addAll(List.of("serve", "--store", store, "--port", "0"));
    builder.environment().put("XDG_CACHE_HOME", home.resolve("cache").toString());
    builder.environment().put("SHARDWRIGHT_TOKEN", TOKEN);
    Process node = builder.redirectError(home.resolve("node.log").toFile()).start();
    nodes.add(node);
    String line = node.inputReader(UTF_8).readLine();
    assertThat(line).as(log()).matches("Listening on http://127\\.0\\.0\\.1:\\d+");
    address = line.substring(line.indexOf("http"));
    return node;
  }

  private void deploy(String store, String word) throws IOException {
    Path input =
        Files.writeString(
            home.resolve(word + ".jsonl"), "{\"id\": \"1\", \"body\": \"" + word + "\"}\n");
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    String[] arguments = {
      "build",
      "-i",
      input.toString(),
      "-o",
      home.resolve(word).toString(),
      "--store",
      store,
      "--name",
      "books"
    };
    int code =
        BuildCommand.tool()
            .run(ProcessEnvironment.of(new Configuration(), output, output), arguments);
    assertThat(code).as(output.toString(UTF_8)).isZero();
  }

  private void await(String path, String words) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .header("Authorization", "Bearer " + TOKEN)
            .build();
    String body = "";
    for (int tries = 0; tries < 1200 && !body.contains(words); tries++) {
      Thread.sleep(50);
      body = client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }
    assertThat(body).as(log()).contains(words);
  }

  private String log() throws IOException {
    return Files.readString(home.resolve("node.log"));
  }
}
