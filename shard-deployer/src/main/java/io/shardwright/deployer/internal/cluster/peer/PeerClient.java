package io.shardwright.deployer.internal.cluster.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpClientErrors;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.ServerResponse;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Calls one node. Thread-safe. */
final class PeerClient {
  private static final Duration SUSPECT_TIME = Duration.ofSeconds(2);

  /**
   * A node that lacks a capability gets no call that would reveal its upgrade, so the handshake is
   * repeated.
   */
  private static final Duration HANDSHAKE_MAX_AGE = Duration.ofSeconds(2);

  /** Callers that arrive together share one handshake. */
  private final Lock handshakeLock = new ReentrantLock();

  private record Handshake(Protocol protocol, String incarnation, Deadline stale) {}

  private final URI address;
  private final HttpClient http;
  private final Credentials credentials;
  private final Protocol own;
  private volatile @Nullable Handshake handshake;
  private volatile Deadline suspectUntil = Deadline.after(Duration.ZERO);

  PeerClient(URI address, HttpClient http, Credentials credentials, Protocol own) {
    this.address = address;
    this.http = http;
    this.credentials = credentials;
    this.own = own;
  }

  /** Returns whether it has just failed or been slow, so that others should be asked first. */
  boolean isSuspect() {
    return !suspectUntil.hasPassed();
  }

  void suspect() {
    suspectUntil = Deadline.after(SUSPECT_TIME);
  }

  /**
   * Makes a call, after a handshake if this process of the node has had none.
   *
   * @throws HttpError if the node refuses, or lacks a capability
   */
  JsonValue call(
      String operation, Set<Capability> requiredCapabilities, byte[] body, Deadline deadline)
      throws IOException, InterruptedException {
    for (boolean first = true; ; first = false) {
      Handshake known = ensureHandshake(deadline);
      try {
        own.require(known.protocol(), requiredCapabilities);
        return send(operation, known.incarnation(), body, deadline);
      } catch (HttpError e) {
        boolean outdated =
            e.code().equals(Protocol.HELLO_NEEDED)
                || (e.status() == 501 && known.stale().hasPassed());
        if (!first || !outdated) {
          throw e;
        }
        handshake = null;
      }
    }
  }

  private Handshake ensureHandshake(Deadline deadline) throws IOException, InterruptedException {
    Handshake known = handshake;
    if (known != null) {
      return known;
    }
    handshakeLock.lockInterruptibly();
    try {
      known = handshake;
      if (known == null) {
        JsonValue reply =
            send(Protocol.HELLO, "", Json.compact(own.encode()).getBytes(UTF_8), deadline);
        known =
            new Handshake(
                Protocol.decode(reply),
                reply.get("incarnation").asString(),
                Deadline.after(HANDSHAKE_MAX_AGE));
        handshake = known;
      }
      return known;
    } finally {
      handshakeLock.unlock();
    }
  }

  private JsonValue send(String operation, String incarnation, byte[] body, Deadline deadline)
      throws IOException, InterruptedException {
    // An address comes from ZooKeeper, and must not be able to make the token travel in the clear.
    if (!address.getScheme().equals(credentials.scheme())) {
      throw new HttpError(
          501,
          "unsupported",
          "It serves %s, and its caller is set up for %s."
              .formatted(address.getScheme(), credentials.scheme()));
    }
    HttpRequest request =
        credentials
            .request(address.resolve(Protocol.PREFIX + operation))
            .header("Content-Type", ServerResponse.JSON)
            .header(Protocol.INCARNATION, incarnation)
            .timeout(deadline.left().plusSeconds(1))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    HttpResponse<byte[]> response;
    try {
      response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new IOException(HttpClientErrors.describe(e), e);
    }
    JsonValue reply = Json.parse("Its answer", response.body());
    if (response.statusCode() != 200) {
      throw new HttpError(
          response.statusCode(), reply.get("code").asString(), reply.get("error").asString());
    }
    return reply;
  }
}
