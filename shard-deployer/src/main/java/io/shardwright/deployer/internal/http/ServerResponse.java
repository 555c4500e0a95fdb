package io.shardwright.deployer.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.json.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** A complete response. Immutable, as long as nobody changes the array of its body. */
public final class ServerResponse {
  public static final String JSON = "application/json";

  private final int status;
  private final byte[] body;
  private final Map<String, String> headers;

  private ServerResponse(int status, byte[] body, Map<String, String> headers) {
    this.status = status;
    this.body = body;
    this.headers = headers;
  }

  public static ServerResponse of(int status, String contentType, byte[] body) {
    return new ServerResponse(status, body, Map.of("Content-Type", contentType));
  }

  /** Returns maps, collections, Strings, numbers and Booleans as one line of JSON. */
  public static ServerResponse json(int status, Object plain) {
    return of(status, JSON, (Json.compact(plain) + "\n").getBytes(UTF_8));
  }

  public ServerResponse withHeader(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(headers);
    more.put(name, value);
    return new ServerResponse(status, body, more);
  }

  int status() {
    return status;
  }

  byte[] body() {
    return body;
  }

  Map<String, String> headers() {
    return headers;
  }
}
