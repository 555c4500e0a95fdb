package io.shardwright.deployer.internal.serve.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.internal.util.json.Json;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headless Chromium, driven over WebDriver's JSON protocol. Selenium would put its Guava on the
 * class path that the Hadoop tests share.
 */
final class Browser implements AutoCloseable {
  private static final Pattern STARTED = Pattern.compile("successfully on port (\\d+)");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--disable-dev-shm-usage",
          "--no-first-run",
          "--no-proxy-server",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  private final HttpClient client = Credentials.NONE.client().build();
  private final Process driver;
  private String session;

  /** Starts a browser, or skips the test where there is none. */
  Browser(Path home) throws Exception {
    Optional<Path> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<Path> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "The page is not tested: chromium and chromedriver are not both on the PATH");
    List<String> flags = new ArrayList<>(FLAGS);
    flags.add("--user-data-dir=" + home.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox"); // Chromium refuses to start as root with its sandbox.
    }
    Path log = home.resolve("chromedriver.log");
    driver =
        new ProcessBuilder(chromedriver.get().toString(), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Eventually.holds(() -> assertThat(Files.readString(log)).containsPattern(STARTED));
      Matcher port = STARTED.matcher(Files.readString(log));
      assertThat(port.find()).isTrue();
      session = "http://127.0.0.1:" + port.group(1) + "/session";
      Map<String, Object> wanted =
          Map.of(
              "goog:chromeOptions", Map.of("binary", chromium.get().toString(), "args", flags),
              "goog:loggingPrefs", Map.of("browser", "ALL"));
      JsonNode created = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session += "/" + created.get("sessionId").asText();
    } catch (Exception | AssertionError e) {
      kill();
      throw e;
    }
  }

  private static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  void open(String url) throws Exception {
    post("/url", Map.of("url", "about:blank"));
    post("/url", Map.of("url", url));
  }

  void back() throws Exception {
    post("/back", Map.of());
  }

  void resize(int width, int height) throws Exception {
    Map<String, Object> metrics =
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
    post(
        "/goog/cdp/execute",
        Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", metrics));
  }

  /** Clicks an element as soon as it can be clicked. */
  void click(String selector) {
    Eventually.holds(() -> post(find(selector) + "/click", Map.of()));
  }

  /** Replaces the text of an input, and presses Enter. */
  void enter(String selector, String text) {
    Eventually.holds(
        () -> {
          post(find(selector) + "/clear", Map.of());
          post(find(selector) + "/value", Map.of("text", text + "\uE007"));
        });
  }

  /** Returns the text of each visible element that a selector matches. */
  List<String> texts(String selector) throws Exception {
    List<String> texts = new ArrayList<>();
    evaluate(
            "[...document.querySelectorAll(arguments[0])]"
                + ".filter(node => node.checkVisibility()).map(node => node.textContent)",
            selector)
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** Waits until the visible elements that a selector matches hold some words. */
  void awaitText(String selector, String... words) {
    Eventually.holds(() -> assertThat(String.join("\n", texts(selector))).contains(words));
  }

  JsonNode evaluate(String expression, Object... arguments) throws Exception {
    return post(
        "/execute/sync", Map.of("script", "return " + expression, "args", List.of(arguments)));
  }

  /** Returns what the console has shown since the last call, breaches of the policy included. */
  List<String> console() throws Exception {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  void screenshot(Path file) throws Exception {
    Files.createDirectories(file.getParent());
    Files.write(file, Base64.getDecoder().decode(send(request("/screenshot")).asText()));
  }

  @Override
  public void close() throws Exception {
    try {
      send(request("").DELETE());
    } finally {
      kill();
    }
  }

  private void kill() {
    List<ProcessHandle> started = driver.descendants().toList();
    started.forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly().onExit().join();
  }

  private String find(String selector) throws Exception {
    JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.elements().next().asText();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(session + path)).timeout(Duration.ofMinutes(2));
  }

  private JsonNode post(String path, Object body) throws Exception {
    return send(request(path).POST(HttpRequest.BodyPublishers.ofString(Json.compact(body))));
  }

  private JsonNode send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return TestNode.JSON.readTree(response.body()).get("value");
  }
}
