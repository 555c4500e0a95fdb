package io.shardwright.deployer.internal.serve.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.serve.node.LocalBackend;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the document that the node serves against its routes and its real answers. */
class OpenApiTest {
  private static final String INDEX = "/v1/indexes/{name}";
  private static final String SEARCH = INDEX + "/search";

  private static final AtomicReference<Backend> BACKEND = new AtomicReference<>();
  private static TestNode node;
  private static JsonNode document;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    TestStore store = new TestStore(home);
    store.deploy("books", 3, "older");
    store.deploy("books", Library.SCHEMA, Library.books(5));
    Path damaged = store.pathOf("damaged", store.deploy("damaged", 9, "whale"));
    TestStore.flip(TestStore.segmentIn(damaged.resolve("shard-00000")));
    Library.deployContent(store, "archive");
    Credentials credentials = new Credentials(new BearerToken("correct-horse"), null);
    node =
        new TestNode(
            TestNode.settings(store, credentials, List.of(new Library.Echo())),
            home.resolve("data"),
            parts -> {
              BACKEND.set(new LocalBackend(parts));
              return BACKEND.get();
            });
    node.awaitReady();
    document = node.get("/v1/openapi.json").json();
    // The document lets answers grow. Here, a member that it does not know is a failure.
    closeObjects(document);
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  private static void closeObjects(JsonNode json) {
    if (json.has("properties") && !json.has("additionalProperties")) {
      ((ObjectNode) json).put("additionalProperties", false);
    }
    json.forEach(OpenApiTest::closeObjects);
  }

  private static JsonNode resolve(JsonNode json) {
    return json.has("$ref") ? document.at(json.get("$ref").asText().substring(1)) : json;
  }

  private static JsonNode operation(String method, String path) {
    return document.get("paths").get(path).get(method);
  }

  @Test
  void itListsExactlyTheRoutesAndWhoNeedsTheToken() throws IOException {
    List<String> served = new ArrayList<>();
    for (Route route : ApiRoutes.routes(BACKEND.get(), QueryLimits.DEFAULT, new Metrics())) {
      if (route.pattern().startsWith("/v1/")) {
        String method = route.method().toLowerCase(Locale.ROOT);
        served.add(method + " " + route.pattern().replace("*", "") + " " + route.open());
      }
    }
    List<String> listed = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          listed.add(
              method.getKey() + " " + path.getKey() + " " + method.getValue().has("security"));
        }
      }
    }
    assertThat(listed).containsExactlyInAnyOrderElementsOf(served);
  }

  @Test
  void itListsExactlyTheParameters() {
    assertThat(operation("get", SEARCH).get("parameters").findValuesAsText("name"))
        .isEqualTo(IndexSearchRequest.NAMES);
    assertThat(document.at("/components/schemas/Search/properties").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(IndexSearchRequest.NAMES);
    assertThat(operation("get", INDEX + "/documents").get("parameters").findValuesAsText("name"))
        .isEqualTo(QueryRoutes.GET_PARAMETERS);
    assertThat(operation("get", INDEX + "/call").get("parameters").findValuesAsText("name"))
        .isEqualTo(BroadcastRequest.NAMES);
    assertThat(document.findParents("$ref")).noneMatch(link -> resolve(link).isMissingNode());
  }

  @Test
  void answersFitIt() throws Exception {
    String all = "highlight&explain&countBy=author,year&countRange=year:%5B1+TO+2%5D";
    assertFits("get", SEARCH, 200, node.get("/v1/indexes/books/search?q=whale&" + all));
    assertFits("post", SEARCH, 200, node.post("/v1/indexes/books/search", "{\"q\": \"whale\"}"));
    assertFits("get", INDEX + "/documents", 200, node.get("/v1/indexes/books/documents?id=book-1"));
    assertFits(
        "get", INDEX + "/documents/{id}", 200, node.get("/v1/indexes/books/documents/book-1"));
    assertFits("get", INDEX, 200, node.get("/v1/indexes/books"));
    assertFits("get", INDEX, 200, node.get("/v1/indexes/damaged"));
    assertFits(
        "get", INDEX + "/call", 200, node.get("/v1/indexes/archive/call?method=a&argument=b"));
    assertFits(
        "post", INDEX + "/call", 200, node.post("/v1/indexes/archive/call", "{\"method\": \"a\"}"));
    for (String name : List.of("indexes", "status", "metrics", "health", "ready", "openapi.json")) {
      assertFits("get", "/v1/" + name, 200, node.get("/v1/" + name));
    }
  }

  @Test
  void refusalsFitIt() throws Exception {
    assertFits("get", SEARCH, 400, node.search("books", "("));
    assertFits("get", SEARCH, 404, node.search("none", "whale"));
    assertFits("get", SEARCH, 409, node.search("books", "whale", "version=1"));
    assertFits("get", SEARCH, 503, node.search("damaged", "whale"));
    assertFits("post", SEARCH, 413, node.post("/v1/indexes/books/search", " ".repeat(2 << 20)));
    assertFits("get", INDEX + "/documents/{id}", 404, node.get("/v1/indexes/books/documents/x"));
    assertFits(
        "get",
        "/v1/status",
        401,
        node.send(HttpRequest.newBuilder(node.address().resolve("/v1/status"))));
  }

  private static void assertFits(String method, String path, int status, TestNode.Reply reply)
      throws IOException {
    assertThat(reply.status()).as(reply.body()).isEqualTo(status);
    JsonNode response = resolve(operation(method, path).get("responses").required("" + status));
    response
        .path("headers")
        .fieldNames()
        .forEachRemaining(
            name -> assertThat(reply.headers().firstValue(name)).as(name).isPresent());
    String type = reply.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    ObjectNode schema = response.get("content").required(type).get("schema").deepCopy();
    schema.set("components", document.get("components"));
    JsonNode body = type.endsWith("json") ? reply.json() : schema.textNode(reply.body());
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema)
                .validate(body))
        .as(reply.body())
        .isEmpty();
    if (status != 200) {
      assertThat(response.get("description").asText()).contains(body.get("code").asText());
    }
  }
}
