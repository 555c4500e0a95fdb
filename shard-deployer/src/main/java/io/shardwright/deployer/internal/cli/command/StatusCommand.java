package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cluster.ClusterConnection;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpClientErrors;
import io.shardwright.deployer.internal.serve.api.StatusJson;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "List the nodes, versions, shards, replicas and errors of a cluster or of one node.",
    footer = {
      "  shardwright status --zookeeper zk1:2181,zk2:2181",
      "  shardwright status --node http://search1:8470 --token-file token.txt --json"
    })
final class StatusCommand implements Subcommand {
  @Option(
      names = "--node",
      paramLabel = "URL",
      order = 1,
      description = "Ask this node. Default, without --zookeeper: http://127.0.0.1:8470.")
  private @Nullable String node;

  @Option(names = "--json", order = 2, description = "Print one JSON object, as /v1/status does.")
  private boolean json;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      order = 3,
      description = "How long to wait for an answer. Default: 10s.")
  private String timeoutText = "10";

  @Mixin private ZooKeeperOptions zookeeper = new ZooKeeperOptions();

  @Mixin private CredentialOptions credentials = new CredentialOptions();

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Duration timeout = LimitOptions.positiveSeconds("--timeout", timeoutText);
    Optional<Ensemble> ensemble = zookeeper.ensemble(context, Ensemble.DEFAULT_SESSION_TIMEOUT);
    if (ensemble.isPresent() && node != null) {
      throw new UsageException("Give --node or --zookeeper, not both.");
    }
    JsonValue status =
        ensemble.isPresent()
            ? read(ensemble.get(), timeout)
            : fetch(credentials.forClient(context), timeout);
    if (json) {
      context
          .out()
          .println(Json.compact(status.asObject(member -> requireNonNull(member.toPlain()))));
    } else {
      StatusPrinter.print(status, context.out());
    }
  }

  private static JsonValue read(Ensemble ensemble, Duration timeout) throws IOException {
    try (ClusterConnection connection =
        ClusterConnection.open(ensemble, Credentials.NONE, timeout)) {
      return Json.parse(
          "The status", Json.compact(StatusJson.of(connection.status())).getBytes(UTF_8));
    }
  }

  private JsonValue fetch(Credentials given, Duration timeout)
      throws IOException, InterruptedException {
    String named = node == null ? "127.0.0.1:8470" : node.replaceFirst("/$", "");
    URI address =
        UsageException.check(
            () ->
                NodeReport.Identity.requireAddress(
                    URI.create(named.contains("://") ? named : given.scheme() + "://" + named)));
    if (given.tls() != null && !address.getScheme().equals(given.scheme())) {
      throw new UsageException("With TLS, --node starts with https://.");
    }
    HttpRequest request = given.request(address.resolve("/v1/status")).timeout(timeout).build();
    HttpResponse<byte[]> response;
    try {
      response = given.client().build().send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      String advice = e instanceof ConnectException ? " Check --node, or give --zookeeper." : "";
      throw new IOException(
          "No status from " + address + ". " + HttpClientErrors.describe(e) + advice, e);
    }
    JsonValue body = Json.parse("The answer of " + address, response.body());
    if (response.statusCode() != 200) {
      throw new IOException(
          "No status from "
              + address
              + ": "
              + (response.statusCode() == 401
                  ? "it needs its token. Give --token-file."
                  : body.get("error").asString()));
    }
    return body;
  }
}
