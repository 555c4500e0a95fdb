package io.shardwright.deployer.internal.serve.api;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.http.BoundedExecutor;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.http.ServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lists the routes of a node. */
public final class ApiRoutes {
  /** The page loads and calls nothing but this node, and no text in it can become a script. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final Backend backend;

  /** These routes keep answering while queries fill their own executor. */
  private final BoundedExecutor executor = new BoundedExecutor("status requests", 2, 256);

  private ApiRoutes(Backend backend) {
    this.backend = backend;
  }

  /** Returns the documented routes and the page, without the backend's own routes. */
  public static List<Route> routes(Backend backend, QueryLimits limits, Metrics metrics)
      throws IOException {
    ApiRoutes api = new ApiRoutes(backend);
    List<Route> routes = new ArrayList<>(new QueryRoutes(backend, limits).routes());
    routes.addAll(api.stateRoutes(metrics));
    routes.add(api.file("/v1/openapi.json", "openapi.json", ServerResponse.JSON));
    routes.add(api.file("/", "page.html", "text/html; charset=utf-8"));
    routes.add(api.file("/page.css", "page.css", "text/css; charset=utf-8"));
    routes.add(api.file("/icon.svg", "icon.svg", "image/svg+xml"));
    for (String script : List.of("page.js", "common.js", "search.js", "status.js")) {
      routes.add(api.file("/" + script, script, "text/javascript; charset=utf-8"));
    }
    return routes;
  }

  private List<Route> stateRoutes(Metrics metrics) {
    return List.of(
        Route.get("/v1/indexes", executor, request -> indexes()),
        Route.get("/v1/indexes/{name}", executor, request -> index(request.path("name"))),
        Route.get(
            "/v1/status",
            executor,
            request -> ServerResponse.json(200, StatusJson.of(backend.status()))),
        Route.get("/v1/metrics", executor, request -> metrics.scrape(backend.status())),
        Route.get(
                "/v1/health", executor, request -> ServerResponse.json(200, Map.of("status", "ok")))
            .withoutToken(),
        Route.get("/v1/ready", executor, request -> ready()).withoutToken());
  }

  private ServerResponse indexes() {
    return ServerResponse.json(
        200,
        Map.of("indexes", backend.status().indexes().stream().map(StatusJson::summary).toList()));
  }

  private ServerResponse index(String name) {
    List<Status.Index> all = backend.status().indexes();
    for (Status.Index index : all) {
      if (index.name().equals(name)) {
        return ServerResponse.json(200, StatusJson.withSchema(index));
      }
    }
    throw ApiErrors.noSuchIndex(name, all.stream().map(Status.Index::name).toList());
  }

  private ServerResponse ready() {
    if (!backend.isReady()) {
      throw new HttpError(503, "not_ready", "The node is not ready. /v1/status says why.");
    }
    return ServerResponse.json(200, Map.of("status", "ready"));
  }

  private Route file(String path, String resource, String type) throws IOException {
    try (InputStream in = requireNonNull(ApiRoutes.class.getResourceAsStream(resource), resource)) {
      ServerResponse response =
          ServerResponse.of(200, type, in.readAllBytes())
              .withHeader("Content-Security-Policy", POLICY)
              .withHeader("Referrer-Policy", "same-origin");
      return Route.get(path, executor, request -> response).withoutToken();
    }
  }
}
