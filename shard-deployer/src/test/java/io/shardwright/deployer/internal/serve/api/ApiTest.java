package io.shardwright.deployer.internal.serve.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
  private static final List<String> ODD_IDS =
      List.of(
          "a/b/c",
          "/a//b/",
          "..",
          "x/../y",
          "a b+c",
          "50%",
          "%2F",
          "q?x=1#y",
          "a;b",
          "t!1",
          "search",
          "naïve 鯨 🐋",
          "line\nbreak\u0000",
          "\\");

  private static TestStore store;
  private static TestNode node;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    store = new TestStore(home);
    List<Document> books = Library.books(25);
    ODD_IDS.forEach(id -> books.add(Library.book(id, id, "odd", "nobody", Long.MAX_VALUE)));
    store.deploy("books", Library.SCHEMA, books);
    node = new TestNode(store, home.resolve("data"));
    node.awaitReady();
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          whale                  | k=10
          odd                    | k=20
          "white whale" voyage   | field=title^2,body;k=3;highlight=true;explain=true
          whale                  | sort=author,year:desc;show=title,year;k=4
          whale~ year:[* TO 1810]| countBy=author;countLimit=2;countRange=year:[1800 TO 1804];k=0
          white (whale           | syntax=plain;operator=and;similarity=bm25:k1=0.9,b=0.4
          crew OR odd AND no:x   | precedence=true;lenient=true;boostField=year;timeLimit=9.5
          "whit* whale"          | literalPhrases=true
          """)
  void theAnswerIsWhatTheCommandPrints(String query, String options) throws Exception {
    List<Object> arguments =
        new ArrayList<>(List.of("search", store.path.resolve("books"), "--json"));
    Map<String, String> body = new HashMap<>(Map.of("q", query));
    for (String option : options.split(";")) {
      String[] pair = option.split("=", 2);
      body.put(pair[0], pair[1]);
      String name = pair[0].replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
      String dashes = name.equals("k") ? "-" : "--";
      arguments.add(dashes + name + (pair[1].equals("true") ? "" : "=" + pair[1]));
    }
    arguments.addAll(List.of("--", query));
    String expected = Run.of(Commands.standard(), arguments.toArray()).succeeded().out();
    assertThat(node.search("books", query, options.split(";")).body()).isEqualTo(expected);
    assertThat(node.post("/v1/indexes/books/search", Json.compact(body)).body())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort=", "sort=author"})
  void pagesAddUpToTheWholeRanking(String sort) throws Exception {
    List<String> paged = new ArrayList<>();
    TestNode.Reply page = node.search("books", "whale", sort, "k=7");
    while (!page.json().get("hits").isEmpty()) {
      paged.addAll(page.json().findValuesAsText("id"));
      String after = "after=" + paged.get(paged.size() - 1);
      page = node.search("books", "whale", sort, "k=7", after, "version=" + page.version());
    }
    JsonNode whole = node.search("books", "whale", sort, "k=25").json();
    assertThat(paged).isNotEmpty().isEqualTo(whole.findValuesAsText("id"));
  }

  @Test
  void pagingNeverCrossesVersions() throws Exception {
    store.deploy("paged", 9, "whale");
    node.awaitVersion("paged", 1);
    assertThat(node.search("paged", "whale", "after=doc-1", "version=1").status()).isEqualTo(200);
    store.deploy("paged", 10, "whale");
    node.awaitVersion("paged", 2);
    node.search("paged", "whale", "after=doc-1", "version=1")
        .refused(409, "version_changed", "version 2, not 1", "first page");
    node.search("paged", "whale", "after=doc-1").refused(400, "bad_request", "Index-Version");
    node.get("/v1/indexes/paged/documents/doc-1?version=1").refused(409, "version_changed", "2");
  }

  @Test
  void anyIdCanBeAskedFor() throws Exception {
    for (String id : ODD_IDS) {
      String encoded = TestNode.encode(id);
      for (String rest :
          List.of("/" + encoded, "/" + encoded.replace("%2F", "/"), "?id=" + encoded)) {
        JsonNode found = node.get("/v1/indexes/books/documents" + rest).json();
        assertThat(found.path("id").asText()).as(rest).isEqualTo(id);
        assertThat(found.at("/fields/title").asText()).isEqualTo(id);
        assertThat(found.path("_version_").asLong()).isEqualTo(1);
        assertThat(found.path("fields").has("_version_")).isFalse();
        assertThat(found.at("/fields/year").asLong()).isEqualTo(Long.MAX_VALUE);
      }
    }
    node.get("/v1/indexes/books/documents/a/b").refused(404, "no_such_document", "'a/b'");
    node.get("/v1/indexes/..%2Fstore/documents/a").refused(404, "no_such_index", "../store");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k=10001                     | from 0 to 10000
          k=-1                        | from 0 to 10000
          k=99999999999999999999      | from 0 to 10000
          countLimit=10001            | from 0 to 10000
          timeLimit=11                | limit of 10.0 s
          timeLimit=soon              | takes seconds
          hilight=true                | highlight
          explain=maybe               | true or false
          q=again                     | only once
          syntax=lisp                 | classic, surround
          sort=body                   | body
          field=bodie                 | body
          show=nothing                | nothing
          countBy=title               | title
          analyzer=class(a.B)         | no parameter 'analyzer'
          similarity=java.lang.Thread | names no model
          similarity=class(a.B)       | names no model
          """)
  void aBadParameterIsNamed(String parameter, String words) throws Exception {
    node.search("books", "whale", parameter).refused(400, "bad_request", words);
  }

  @Test
  void queriesAreLimited() throws Exception {
    node.get("/v1/indexes/books/search").refused(400, "bad_request", "'q'");
    node.search("books", "(whale").refused(400, "bad_query", "column");
    node.search("books", "whale", "timeLimit=0").refused(503, "time_limit", "0 ms");
    node.search("books", "whale", "field=" + "body,".repeat(300))
        .refused(400, "bad_request", "256");
    for (String query : List.of("a ".repeat(100_000), "(".repeat(100_000), "/[ab]*a[ab]{99}/")) {
      TestNode.Reply reply =
          node.post("/v1/indexes/books/search", Json.compact(Map.of("q", query)));
      assertThat(reply.status()).as(reply.body()).isEqualTo(400);
    }
    node.post("/v1/indexes/books/search", " ".repeat(2 << 20))
        .refused(413, "request_too_large", "limit");
  }

  @Test
  void noClientCanAddALabel() throws Exception {
    node.search("books", "whale");
    node.search("invented", "whale");
    node.get("/invented");
    assertThat(node.get("/v1/metrics").body())
        .contains(
            "shardwright_http_requests_seconds_bucket{route=\"/v1/indexes/{name}/search\",status=\"200\",le=\"0.005\"}",
            "shardwright_http_requests_seconds_count{route=\"other\",status=\"404\"}",
            "shardwright_http_active{lane=\"queries\"} 0",
            "shardwright_index_version{index=\"books\"} 1",
            "shardwright_index_documents{index=\"books\"} 39",
            "shardwright_ready 1",
            "shardwright_store_readable 1",
            "jvm_memory_used_bytes")
        .doesNotContain("invented", "whale");
  }
}
