package io.shardwright.deployer.internal.serve.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardwright.content.ContentServer;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpLimits;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.cache.DataDirectory;
import io.shardwright.deployer.internal.serve.content.ContentServers;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A node in this process, on loopback, and a client of it. */
public final class TestNode implements Closeable {
  public static final ObjectMapper JSON = new ObjectMapper();

  public final List<String> log = new CopyOnWriteArrayList<>();
  private final Credentials credentials;
  private final HttpClient client;
  private final ServingNode node;

  /** An answer. */
  public record Reply(int status, String body, HttpHeaders headers) {
    public JsonNode json() throws IOException {
      return JSON.readTree(body);
    }

    public String version() {
      return headers.firstValue("Index-Version").orElseThrow(() -> new AssertionError(body));
    }

    /** Fails unless this is an error with a status, a code and some words. */
    public void refused(int expected, String code, String... words) throws IOException {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(json().path("code").asText()).as(body).isEqualTo(code);
      assertThat(json().path("error").asText()).contains(words);
    }
  }

  public TestNode(TestStore store, Path data) throws IOException {
    this(store, data, Credentials.NONE, LocalBackend::new);
  }

  public TestNode(
      TestStore store, Path data, Credentials credentials, ServingNode.BackendFactory backend)
      throws IOException {
    this(settings(store, credentials, List.of()), data, backend);
  }

  public TestNode(NodeSettings settings, Path data, ServingNode.BackendFactory backend)
      throws IOException {
    credentials = settings.listenSettings().credentials();
    client = credentials.client().build();
    node = new ServingNode(settings, DataDirectory.open(data), backend, log::add);
  }

  /** Returns the default limits, on a free port of loopback. */
  public static NodeSettings settings(
      TestStore store, Credentials credentials, List<ContentServer> servers) {
    return new NodeSettings(
        store.folder(),
        Duration.ofMillis(20),
        ContentServers.openers(servers),
        ListenSettings.loopback(credentials),
        HttpLimits.DEFAULT,
        QueryLimits.DEFAULT);
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  public URI address() {
    return node.address();
  }

  public Reply get(String path) throws Exception {
    return send(credentials.request(URI.create(address() + path)));
  }

  public Reply post(String path, String json) throws Exception {
    return send(
        credentials
            .request(URI.create(address() + path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  public Reply send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), response.body(), response.headers());
  }

  /** Searches with more parameters, each as name=value and not yet encoded. */
  public Reply search(String index, String query, String... more) throws Exception {
    StringBuilder path = new StringBuilder("/v1/indexes/" + index + "/search?q=" + encode(query));
    for (String parameter : more) {
      path.append('&').append(encode(parameter).replaceFirst("%3D", "="));
    }
    return get(path.toString());
  }

  public JsonNode index(String name) throws Exception {
    return get("/v1/indexes/" + name).json();
  }

  public void awaitVersion(String index, long version) {
    Eventually.holds(
        () -> assertThat(index(index).path("version").asLong()).as("%s", log).isEqualTo(version));
  }

  public void awaitError(String index, String... words) {
    Eventually.holds(() -> assertThat(index(index).path("error").asText()).contains(words));
  }

  public void awaitReady() {
    Eventually.holds(() -> assertThat(get("/v1/ready").status()).isEqualTo(200));
  }

  @Override
  public void close() throws IOException {
    node.close();
  }
}
