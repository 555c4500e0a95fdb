package io.shardwright.deployer.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.internal.util.bytes.Closeables;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpServerTest {
  private static final String SECRET = "correct-horse";
  private static final String PING = "GET /ping HTTP/1.1\nHost: localhost\n\n";
  private static final int LARGE = 24 << 20;

  private final CompletableFuture<ServerResponse> held = new CompletableFuture<>();
  private final BoundedExecutor narrow = new BoundedExecutor("queries", 1, 1);
  private final List<String> observed = new CopyOnWriteArrayList<>();
  private final List<Wire> wires = new ArrayList<>();
  private HttpServer server;
  private URI address;

  private void start() throws IOException {
    start(ListenSettings.loopback(Credentials.NONE), new HttpLimits(100, 8, Duration.ofMinutes(1)));
  }

  private void start(ListenSettings listenSettings, HttpLimits limits) throws IOException {
    BoundedExecutor executor = new BoundedExecutor("calls", 1, 8);
    server = new HttpServer(listenSettings, limits);
    address = server.address();
    server.serve(
        List.of(
            Route.get("/ping", executor, request -> text("pong")),
            Route.get("/open", executor, request -> text("open")).withoutToken(),
            Route.get("/path/{rest*}", executor, request -> text(request.path("rest"))),
            Route.post(
                "/echo", executor, request -> text(request.parameters().values().toString())),
            Route.get(
                "/large",
                executor,
                request -> ServerResponse.of(200, "text/plain", new byte[LARGE])),
            Route.get("/held", narrow, request -> held.join()),
            Route.get("/bug", executor, request -> text(List.<String>of().iterator().next()))),
        new HttpServer.RequestListener() {
          @Override
          public void onResponse(String route, int status, long nanos) {
            observed.add(route + " " + status);
          }

          @Override
          public void onFailure(String route, Throwable failure) {
            observed.add(failure.getClass().getSimpleName());
          }
        });
  }

  @AfterEach
  void stop() throws IOException {
    held.complete(text("released"));
    Closeables.closeAll(wires);
    server.stop(Duration.ZERO);
  }

  private static ServerResponse text(String text) {
    return ServerResponse.of(200, "text/plain", text.getBytes(UTF_8));
  }

  private Wire wire() throws IOException {
    wires.add(new Wire(address));
    return wires.get(wires.size() - 1);
  }

  private String get(String path, String... headers) throws IOException {
    String lines = Stream.of(headers).map(header -> header + "\n").collect(Collectors.joining());
    return Wire.exchange(address, "GET " + path + " HTTP/1.1\n" + lines + "\n");
  }

  private static String post(String type, String body) {
    return "POST /echo?a=0 HTTP/1.1\nContent-Type: %s\nContent-Length: %d\n\n%s"
        .formatted(type, body.length(), body);
  }

  @Test
  void pathsAreDecodedOnceAndNeverNormalized() throws IOException {
    start();
    assertThat(get("/path/a/../b//%2F%252F+%C3%A9?x")).endsWith("\na/../b///%2F+é");
    assertThat(get("/path/100%")).contains(" 400 ", "%25");
    assertThat(get("/path/%E9")).contains(" 400 ", "UTF-8");
    assertThat(get("/path/a b")).contains(" 400 ", "percent-encoded");
    assertThat(get("/nowhere")).contains(" 404 ", "no_such_path");
    assertThat(get("/echo")).contains(" 405 ", "Allow: POST");
    assertThat(observed).containsOnly("/path/{rest*} 200", "other 400", "other 404", "other 405");
  }

  @Test
  void bodiesAreJsonOrForms() throws IOException {
    start();
    Wire wire = wire();
    assertThat(
            wire.send(post("application/json", "{\"a\":[1,0.00001],\"b\":true,\"c\":null}"))
                .answer())
        .endsWith("{a=[0, 1, 0.00001], b=[true]}");
    assertThat(wire.send(post("application/x-www-form-urlencoded", "b=x+%2B")).answer())
        .endsWith("{a=[0], b=[x +]}");
    assertThat(wire.send(post("application/json", "{\"a\":")).answer()).contains(" 400 ", "JSON");
    assertThat(wire.send(post("application/json", "{\"a\":{}}")).answer()).contains(" 400 ");
    assertThat(wire.send(post("application/x-java-serialized-object", "\u00ac\u00ed")).answer())
        .contains(" 415 ");
  }

  @Test
  void requestsSentAheadAreAnsweredInOrderEvenAfterTheClientStopsSending() throws IOException {
    start();
    Wire wire = wire().send("GET /held HTTP/1.1\n\nHEAD /ping HTTP/1.1\n\n" + PING);
    wire.socket.shutdownOutput();
    Eventually.holds(() -> assertThat(narrow.load()).isOne());
    held.complete(text("first"));
    assertThat(wire.answer()).endsWith("first");
    assertThat(wire.head()).contains("Content-Length: 4");
    assertThat(wire.answer()).startsWith("HTTP/1.1 200").endsWith("pong");
    assertThat(wire.drain()).isZero();
  }

  @Test
  void requestsThatAreTooLargeGetTheirReason() throws IOException {
    start();
    Wire wire = wire();
    assertThat(wire.send(post("application/json", "x".repeat(5 << 20))).answer())
        .contains(" 413 ", "limit of 100 bytes");
    String chunk = "40\n" + "x".repeat(64) + "\n";
    wire.send("POST /echo HTTP/1.1\nTransfer-Encoding: chunked\n\n" + chunk + chunk + "0\n\n");
    assertThat(wire.answer()).contains(" 413 ");
    assertThat(wire.send(PING).answer()).endsWith("pong");
    assertThat(get("/ping?" + "x".repeat(5 << 20))).contains(" 414 ", "Use POST");
    assertThat(get("/ping", "Cookie: " + "x".repeat(20_000))).contains(" 431 ");
  }

  @Test
  void aClientThatAsksFirstIsToldWhetherToSendItsBody() throws IOException {
    start();
    String head = "POST /echo HTTP/1.1\nExpect: 100-continue\nContent-Length: ";
    Wire wire = wire().send(head + "7\n\n");
    assertThat(wire.head()).startsWith("HTTP/1.1 100");
    assertThat(wire.send("{\"a\":1}").answer()).endsWith("{a=[1]}");
    assertThat(wire.send(head + "101\n\n").answer()).contains(" 413 ", "Connection: close");
    assertThat(wire.drain()).isZero();
  }

  @Test
  void slowClientsPushOutEachOtherAndHoldNoThread() throws IOException {
    start();
    Wire oldest = wire().send(PING);
    oldest.answer();
    for (int i = 0; i < 40; i++) {
      wire().send(i % 2 == 0 ? "GET /pi" : "POST /echo HTTP/1.1\nContent-Length: 9\n\n{");
    }
    assertThat(oldest.drain()).isZero();
    wire().send("GET /large HTTP/1.1\n\n").head();
    assertThat(get("/ping")).endsWith("pong");
  }

  @Test
  void clientsTimeOutButHandlersDoNot() throws IOException {
    start(ListenSettings.loopback(Credentials.NONE), new HttpLimits(100, 8, Duration.ofSeconds(1)));
    Wire working = wire().send("GET /held HTTP/1.1\n\n");
    Wire notReading = wire().send("GET /large HTTP/1.1\n\n");
    notReading.head();
    assertThat(wire().send("GET /pi").drain()).isZero();
    assertThat(notReading.drain()).isLessThan(LARGE);
    held.complete(text("late"));
    assertThat(working.answer()).endsWith("late");
  }

  @Test
  void aFullExecutorRejectsAndOthersGoOn() throws IOException {
    start();
    List<Wire> admitted = List.of(wire(), wire());
    for (Wire wire : admitted) {
      wire.send("GET /held HTTP/1.1\n\n");
    }
    Eventually.holds(() -> assertThat(narrow.load()).isEqualTo(2));
    assertThat(get("/held")).contains(" 503 ", "Retry-After: 1", "limit of 2 queries");
    assertThat(get("/ping")).endsWith("pong");
    held.complete(text("done"));
    for (Wire wire : admitted) {
      assertThat(wire.answer()).endsWith("done");
    }
    assertThat(get("/held")).endsWith("done");
  }

  @Test
  void stoppingFinishesWhatIsUnderWay() throws IOException {
    start();
    Wire wire = wire().send("GET /held HTTP/1.1\n\n");
    Eventually.holds(() -> assertThat(narrow.load()).isOne());
    CompletableFuture<Void> stopped =
        CompletableFuture.runAsync(() -> server.stop(Duration.ofMinutes(1)));
    Eventually.holds(() -> assertThatThrownBy(this::wire).isInstanceOf(ConnectException.class));
    held.complete(text("finished"));
    assertThat(wire.answer()).contains("Connection: close").endsWith("finished");
    stopped.join();
  }

  @Test
  void aBugIsLoggedAndNotShown() throws IOException {
    start();
    assertThat(get("/bug")).contains(" 500 ", "internal").doesNotContain("Exception");
    assertThat(observed).containsExactly("NoSuchElementException", "/bug 500");
  }

  @Test
  void loopbackAnswersOnlyToItsOwnNames() throws IOException {
    InetSocketAddress any = ListenSettings.loopback(Credentials.NONE).address();
    start(
        new ListenSettings(any, Credentials.NONE, false, Set.of("Proxy.test")), HttpLimits.DEFAULT);
    for (String own :
        List.of("localhost", "LOCALHOST:80", "127.0.0.1:9", "[::1]:9", "proxy.test")) {
      assertThat(get("/ping", "Host: " + own, "Origin: http://" + own)).endsWith("pong");
    }
    for (String foreign : List.of("a.test", "localhost.a.test", "127.0.0.1.a.test", "192.0.2.1")) {
      assertThat(get("/open", "Host: " + foreign)).contains(" 403 ", "--allow-host");
      assertThat(get("/open", "Host: localhost", "Origin: http://" + foreign)).contains(" 403 ");
    }
  }

  @Test
  void theTokenGuardsAllButOpenRoutes() throws IOException {
    Credentials credentials = new Credentials(new BearerToken(SECRET + "\n"), null);
    start(ListenSettings.loopback(credentials), HttpLimits.DEFAULT);
    assertThat(get("/open")).endsWith("open");
    assertThat(get("/ping")).contains(" 401 ", "WWW-Authenticate: Bearer", "needs a token");
    assertThat(get("/nowhere")).contains(" 401 ");
    assertThat(get("/ping?token=" + SECRET)).contains(" 401 ");
    for (String wrong : List.of("Bearer", "Bearer correct", "Bearer " + SECRET + "x", SECRET)) {
      assertThat(get("/ping", "Authorization: " + wrong)).contains(" 401 ").doesNotContain(SECRET);
    }
    assertThat(get("/ping", "Authorization: bearer " + SECRET)).endsWith("pong");
    assertThat(credentials.toString()).doesNotContain(SECRET);
  }

  @Test
  void tlsServesThoseWhoTrustIt(@TempDir Path folder) throws Exception {
    Path keys = TestKeys.create(folder, SECRET);
    char[] password = SECRET.toCharArray();
    byte[] certificate =
        KeyStore.getInstance(keys.toFile(), password).getCertificate("node").getEncoded();
    Path pem =
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(Base64.getMimeEncoder().encodeToString(certificate)));
    Credentials node = new Credentials(new BearerToken(SECRET), Tls.context(keys, password, null));
    start(ListenSettings.loopback(node), HttpLimits.DEFAULT);

    URI ping = address.resolve("/ping");
    assertThat(ping).hasScheme("https");
    Credentials client = new Credentials(node.token(), Tls.context(null, new char[0], pem));
    for (Credentials caller : List.of(node, client)) {
      HttpClient http = caller.client().build();
      assertThat(http.send(caller.request(ping).build(), BodyHandlers.ofString()).body())
          .isEqualTo("pong");
    }
    HttpClient stranger = Credentials.NONE.client().build();
    assertThatThrownBy(() -> stranger.send(node.request(ping).build(), BodyHandlers.ofString()))
        .isInstanceOf(SSLHandshakeException.class);
    assertThatIOException().isThrownBy(() -> get("/open"));
    assertThatIOException()
        .isThrownBy(() -> Tls.context(keys, "wrong".toCharArray(), null))
        .withMessageContainingAll(keys.toString(), "password");
  }

  @Test
  void aTakenPortIsNamed() throws IOException {
    start();
    InetSocketAddress taken = new InetSocketAddress(address.getHost(), address.getPort());
    ListenSettings same = new ListenSettings(taken, Credentials.NONE, false, Set.of());
    assertThatIOException()
        .isThrownBy(() -> new HttpServer(same, HttpLimits.DEFAULT))
        .withMessageContainingAll(address.getAuthority(), "--port");
  }
}
