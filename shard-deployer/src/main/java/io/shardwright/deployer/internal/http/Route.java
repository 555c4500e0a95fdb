package io.shardwright.deployer.internal.http;

import java.io.IOException;

/**
 * What answers one method on one path. A route for GET answers HEAD too.
 *
 * @param pattern a path in which {@code {name}} stands for one segment, and a final {@code {name*}}
 *     for all the rest, slashes included
 * @param open whether it answers without the token
 * @param extraBytes by how much its body may exceed the server's limit
 */
public record Route(
    String method,
    String pattern,
    BoundedExecutor executor,
    boolean open,
    long extraBytes,
    RequestHandler handler) {
  /** Answers a request. It may block, and may throw: see {@link HttpError#of}. */
  public interface RequestHandler {
    ServerResponse handle(ServerRequest request) throws IOException;
  }

  public static Route get(String pattern, BoundedExecutor executor, RequestHandler handler) {
    return new Route("GET", pattern, executor, false, 0, handler);
  }

  public static Route post(String pattern, BoundedExecutor executor, RequestHandler handler) {
    return new Route("POST", pattern, executor, false, 0, handler);
  }

  /** Returns a copy that needs no token. It must tell nothing about indexes or documents. */
  public Route withoutToken() {
    return new Route(method, pattern, executor, true, extraBytes, handler);
  }

  /** Returns a copy that takes a longer body than other routes do. */
  public Route withExtraBytes(long bytes) {
    return new Route(method, pattern, executor, open, bytes, handler);
  }
}
