package io.shardwright.deployer.internal.http;

import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.http.HttpHeaders;
import io.shardwright.internal.util.json.JsonException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A request that has arrived whole, and has passed the checks of its host and its token. */
public final class ServerRequest {
  private final Map<String, String> path;
  private final String query;
  private final HttpHeaders headers;
  private final byte[] body;
  private final long arrived = System.nanoTime();

  ServerRequest(Map<String, String> path, String query, HttpHeaders headers, byte[] body) {
    this.path = path;
    this.query = query;
    this.headers = headers;
    this.body = body;
  }

  /** Returns the decoded part of the path that a name in the route's pattern stands for. */
  public String path(String name) {
    return requireNonNull(path.get(name), name);
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  public byte[] body() {
    return body;
  }

  /** Returns the time since its last byte came, which includes its wait for a thread. */
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - arrived);
  }

  /** Returns the parameters in the URL. */
  public Parameters query() {
    return Parameters.parse(query);
  }

  /** Returns the parameters in the URL and in the body, which is a JSON object or a form. */
  public Parameters parameters() throws JsonException {
    if (body.length == 0) {
      return query();
    }
    String type = header("Content-Type").orElse("").toLowerCase(Locale.ROOT);
    // Unless it is told otherwise, curl calls any body a form.
    if (type.startsWith(ServerResponse.JSON) || body[0] == '{') {
      return query().plus(Parameters.parseJson(body));
    }
    if (type.startsWith("application/x-www-form-urlencoded")) {
      return query().plus(Parameters.parse(new String(body, StandardCharsets.ISO_8859_1)));
    }
    throw new HttpError(415, "unsupported_type", "Send the body as a JSON object or as a form.");
  }
}
