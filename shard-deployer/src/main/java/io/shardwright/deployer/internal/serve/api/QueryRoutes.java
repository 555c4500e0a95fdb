package io.shardwright.deployer.internal.serve.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.deployer.internal.http.BoundedExecutor;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Parameters;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.http.ServerRequest;
import io.shardwright.deployer.internal.http.ServerResponse;
import io.shardwright.deployer.internal.search.DocumentJson;
import io.shardwright.deployer.internal.search.FieldSelection;
import io.shardwright.deployer.internal.search.JsonOutput;
import io.shardwright.deployer.internal.search.SearchJson;
import io.shardwright.deployer.internal.search.SearchResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The routes that read documents. */
final class QueryRoutes {
  /** The version is a header, so that the body is exactly what {@code search --json} prints. */
  private static final String VERSION = "Index-Version";

  static final List<String> GET_PARAMETERS = List.of("id", "version");

  private final Backend backend;
  private final QueryLimits limits;

  QueryRoutes(Backend backend, QueryLimits limits) {
    this.backend = backend;
    this.limits = limits;
  }

  List<Route> routes() {
    BoundedExecutor executor = new BoundedExecutor("queries", limits.running(), limits.waiting());
    return List.of(
        Route.get("/v1/indexes/{name}/search", executor, this::search),
        Route.post("/v1/indexes/{name}/search", executor, this::search),
        Route.get("/v1/indexes/{name}/call", executor, this::broadcast),
        Route.post("/v1/indexes/{name}/call", executor, this::broadcast),
        Route.get(
            "/v1/indexes/{name}/documents",
            executor,
            request -> get(request, request.query().required("id"), GET_PARAMETERS)),
        Route.get(
            "/v1/indexes/{name}/documents/{id*}",
            executor,
            request -> get(request, request.path("id"), List.of("version"))));
  }

  private ServerResponse search(ServerRequest request) throws IOException {
    Versioned<SearchResult> result =
        backend.search(
            IndexSearchRequest.parse(
                request.path("name"), request.parameters(), limits, request.age()));
    return respond(result, json -> SearchJson.write(json, result.value()));
  }

  private ServerResponse broadcast(ServerRequest request) throws IOException {
    Versioned<BroadcastRequest.Result> result =
        backend.broadcast(
            BroadcastRequest.parse(
                request.path("name"), request.parameters(), limits, request.age()));
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("results", result.value().results());
    body.put("errors", result.value().errors());
    return ServerResponse.json(200, body).withHeader(VERSION, Long.toString(result.version()));
  }

  private ServerResponse get(ServerRequest request, String id, List<String> known)
      throws IOException {
    Parameters parameters = request.query();
    parameters.allowOnly(known);
    IndexTarget target = IndexTarget.of(request.path("name"), parameters);
    Versioned<Optional<VersionedDocument>> result = backend.get(target, id);
    if (result.value().isEmpty()) {
      throw new HttpError(
          404,
          "no_such_document",
          "Version %s of %s has no document '%s'.".formatted(result.version(), target.index(), id));
    }
    return respond(
        result,
        json -> {
          json.writeStartObject();
          json.writeStringField("id", id);
          VersionedDocument found = result.value().get();
          json.writeNumberField(FieldSelection.VERSION, found.version());
          json.writeFieldName("fields");
          DocumentJson.write(json, found.fields());
          json.writeEndObject();
        });
  }

  private interface Body {
    void write(JsonGenerator json) throws IOException;
  }

  private static ServerResponse respond(Versioned<?> result, Body body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(8 << 10);
    try (JsonGenerator json = JsonOutput.open(bytes)) {
      body.write(json);
      JsonOutput.endLine(json);
    }
    return ServerResponse.of(200, ServerResponse.JSON, bytes.toByteArray())
        .withHeader(VERSION, Long.toString(result.version()));
  }
}
