package io.shardwright.deployer.internal.serve.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.LocalBackend;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.schema.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the page in Chromium. It leaves screenshots in target/screenshots. */
class PageTest {
  private static final String MARKUP =
      "<img src=x onerror=\"document.title='ran'\"> &lt; <mark>kraken</mark> <script>x()</script>";

  @TempDir private static Path home;
  private static TestStore store;
  private static TestNode node;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    store = new TestStore(home);
    List<Document> books = Library.books(25);
    books.add(Library.book(MARKUP, MARKUP, MARKUP, MARKUP, Long.MAX_VALUE));
    books.add(
        Library.book("long", "w".repeat(200), "kraken " + "w".repeat(200), "w".repeat(200), 1));
    store.deploy("books", 3, "older");
    store.deploy("books", Library.SCHEMA, books);
    Path damaged = store.pathOf("damaged", store.deploy("damaged", 9, "whale"));
    TestStore.flip(TestStore.segmentIn(damaged.resolve("shard-00002")));
    Library.deployContent(store, "archive");
    node =
        new TestNode(
            TestNode.settings(store, Credentials.NONE, List.of(new Library.Echo())),
            home.resolve("data"),
            LocalBackend::new);
    node.awaitReady();
  }

  /** Started here, so that without a browser each test is reported as skipped. */
  @BeforeEach
  void openPage() throws Exception {
    browser = browser == null ? new Browser(home) : browser;
    browser.resize(1200, 900);
    browser.open(node.address() + "/");
    browser.awaitText("#results", "27 documents");
  }

  @AfterEach
  void nothingWentWrongInTheBrowser() throws Exception {
    if (browser != null) {
      assertThat(browser.console())
          .filteredOn(line -> !line.matches(".*/v1/.* status of (400|401|409) .*"))
          .isEmpty();
    }
  }

  @AfterAll
  static void stop() throws Exception {
    node.close();
    if (browser != null) {
      browser.close();
    }
  }

  private static List<String> titles(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> "Voyage " + i).toList();
  }

  private static void awaitTitles(List<String> expected) {
    Eventually.holds(() -> assertThat(browser.texts(".hit h3")).isEqualTo(expected));
  }

  @Test
  void itSearchesMarksAndPages() throws Exception {
    assertThat(browser.evaluate("document.getElementById('index').textContent").asText())
        .contains("books")
        .doesNotContain("archive");
    browser.enter("#query", "whales");
    browser.awaitText("#summary", "25 matches", "version 2");
    assertThat(browser.texts(".hit mark")).hasSizeGreaterThan(10).containsOnly("whale");
    browser.click("#sort option[value=year]");
    awaitTitles(titles(0, 10));
    browser.click("#next");
    awaitTitles(titles(10, 20));
    browser.click("#next");
    awaitTitles(titles(20, 25));
    assertThat(browser.texts("#page, #next:disabled")).containsExactly("Page 3 of 3", "Next →");
    browser.click("#previous");
    awaitTitles(titles(10, 20));
    browser.back();
    awaitTitles(titles(20, 25));

    browser.click("#count option[value=author]");
    Eventually.holds(
        () -> assertThat(browser.texts(".chips button *")).startsWith("author 0", "9"));
    browser.click(".chips button");
    browser.awaitText("#summary", "9 matches");
    browser.enter("#query", "(whale");
    browser.awaitText(".notice", "column");
  }

  @Test
  void documentsAndQueriesStayText() throws Exception {
    browser.open(
        node.address() + "/#search?q=title:kraken+body:script&countBy=author&explain=true");
    browser.awaitText("#summary", "1 match");
    browser.click(".hit summary");
    assertThat(browser.texts(".hit h3, .hit bdi")).containsExactly(MARKUP, MARKUP);
    assertThat(browser.texts(".hit dd")).containsOnly(MARKUP, Long.toString(Long.MAX_VALUE));
    assertThat(browser.texts(".hit mark")).containsOnly("kraken", "script");
    assertThat(browser.texts("main img, main script")).isEmpty();
    browser.click(".chips button");
    Eventually.holds(
        () -> assertThat(browser.evaluate("location.hash").asText()).contains("author%3A"));
    browser.awaitText("#summary", "1 match");

    browser.open(node.address() + "/#search?q=x&sort=" + TestNode.encode("<b>x"));
    browser.awaitText(".notice", "<b>x");
    assertThat(browser.evaluate("document.title").asText()).isEqualTo("Shardwright");
  }

  @Test
  void thePolicyAllowsNothingFromElsewhere() throws Exception {
    assertThat(node.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "require-trusted-types-for 'script'")
        .doesNotContain("unsafe", "*", "http");
    assertThat(
            browser.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)"))
        .isNotEmpty()
        .allMatch(url -> url.asText().startsWith(node.address() + "/"));
  }

  @Test
  void aDeployShowsInTheStatusAndEndsPaging() throws Exception {
    store.deploy("moving", 15, "whale");
    node.awaitVersion("moving", 1);
    browser.open(node.address() + "/#search?index=moving&q=whale");
    browser.awaitText("#summary", "15 matches");
    store.deploy("moving", 16, "whale");
    node.awaitVersion("moving", 2);
    browser.click("#next");
    browser.awaitText(".notice", "version 2, not 1");
    browser.click("#restart");
    browser.awaitText("#summary", "16 matches");

    browser.click("#status-link");
    browser.awaitText(
        "#status",
        "version 2 · 16 documents",
        "echo content",
        "kept",
        "shard-00002",
        node.address().toString());
    browser.awaitText(".index .notice", "version 1 of damaged", "checksum");
    store.deploy("moving", 17, "whale");
    browser.awaitText("#status", "version 3 · 17 documents");
  }

  @Test
  void itAsksForTheToken() throws Exception {
    Credentials credentials = new Credentials(new BearerToken("correct-horse"), null);
    try (TestNode guarded =
        new TestNode(store, home.resolve("guarded"), credentials, LocalBackend::new)) {
      guarded.awaitReady();
      browser.open(guarded.address() + "/#search?index=books&q=whale");
      browser.enter("#token", "wrong-horse");
      browser.awaitText("#token-error", "wrong");
      browser.screenshot(Path.of("target/screenshots/token.png"));
      browser.enter("#token", "correct-horse");
      browser.awaitText("#summary", "25 matches");
      assertThat(browser.evaluate("location.href + document.cookie").asText())
          .doesNotContain("horse");
      browser.open("about:blank");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1200, 360})
  void nothingIsWiderThanTheWindow(int width) throws Exception {
    browser.resize(width, 900);
    Map<String, String> views =
        Map.of("search", "#search?q=whale+kraken+voyage&countBy=author", "status", "#status");
    for (Map.Entry<String, String> view : views.entrySet()) {
      browser.open(node.address() + "/" + view.getValue());
      browser.awaitText("#summary, #status", "version 2");
      browser.screenshot(Path.of("target/screenshots", view.getKey() + "-" + width + ".png"));
      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
          .isLessThanOrEqualTo(width);
    }
  }
}
