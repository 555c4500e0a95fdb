package io.shardwright.deployer.internal.http;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * What a node demands of its callers, and what it or a client presents when it calls.
 *
 * @param tls with a key for a server; a client's needs only to trust
 */
public record Credentials(@Nullable BearerToken token, @Nullable SSLContext tls) {
  public static final Credentials NONE = new Credentials(null, null);

  public String scheme() {
    return tls == null ? "http" : "https";
  }

  /** Starts a client that checks certificates and host names, and uses no proxy or redirect. */
  public HttpClient.Builder client() {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY);
    return tls == null ? client : client.sslContext(tls);
  }

  /** Starts a request that carries the token. */
  public HttpRequest.Builder request(URI uri) {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri);
    return token == null ? request : request.header("Authorization", token.authorization());
  }
}
