package io.shardwright.deployer.internal.http;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.DecoderResult;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One request, from its head to its response. The body of a rejected request is not kept. */
final class Exchange {
  private final ServerContext server;
  private final HttpRequest head;
  private final long started = System.nanoTime();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream(0);
  private Router.@Nullable RouteMatch match;
  private @Nullable ServerResponse rejection;
  private String query = "";
  private boolean readable = true;

  Exchange(ServerContext server, HttpRequest head) {
    this.server = server;
    this.head = head;
    try {
      requireDecoded(head.decoderResult());
      authorizeAndRoute();
      checkBodyLength(HttpUtil.getContentLength(head, 0L));
    } catch (HttpError e) {
      rejection = e.response();
    }
  }

  boolean expectsContinue() {
    return HttpUtil.is100ContinueExpected(head);
  }

  boolean isRejected() {
    return rejection != null;
  }

  /** Returns false once it is unknown where the next request starts. */
  boolean isReadable() {
    return readable;
  }

  boolean keepsAlive() {
    return readable && HttpUtil.isKeepAlive(head) && !(isRejected() && expectsContinue());
  }

  /** Takes a piece of the body, and returns how many bytes it kept. */
  int append(HttpContent piece) {
    try {
      requireDecoded(piece.decoderResult());
      int length = piece.content().readableBytes();
      if (rejection == null && length > 0) {
        checkBodyLength((long) body.size() + length);
        body.writeBytes(ByteBufUtil.getBytes(piece.content()));
        return length;
      }
    } catch (HttpError e) {
      rejection = e.response();
    }
    return 0;
  }

  /** Runs the handler, and passes its response to a callback on any thread. */
  void dispatch(Consumer<ServerResponse> callback) {
    if (rejection != null) {
      callback.accept(rejection);
      return;
    }
    Route route = requireNonNull(match).route();
    ServerRequest request =
        new ServerRequest(match.path(), query, head.headers(), body.toByteArray());
    try {
      route.executor().submit(() -> handle(route, request), callback);
    } catch (HttpError e) {
      callback.accept(e.response());
    }
  }

  /** Returns the message for a response, and counts it. The codec drops the body after a HEAD. */
  FullHttpResponse finish(ServerResponse response, boolean keepAlive) {
    FullHttpResponse message =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(response.status()),
            Unpooled.wrappedBuffer(response.body()));
    message
        .headers()
        .setInt("Content-Length", response.body().length)
        .set("Connection", keepAlive ? "keep-alive" : "close")
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff");
    response.headers().forEach(message.headers()::set);
    String route = match == null ? "other" : match.route().pattern();
    server.requestListener().onResponse(route, response.status(), System.nanoTime() - started);
    return message;
  }

  private ServerResponse handle(Route route, ServerRequest request) {
    try {
      return route.handler().handle(request);
    } catch (IOException | RuntimeException | Error e) {
      HttpError error = HttpError.of(e);
      if (error.status() == 500 || e instanceof Error) {
        server.requestListener().onFailure(route.pattern(), e);
      }
      return error.response();
    }
  }

  private void authorizeAndRoute() {
    server.accessControl().checkHostAndOrigin(head.headers());
    String[] target = head.uri().split("\\?", 2);
    query = target.length == 2 ? target[1] : "";
    Map<String, Router.RouteMatch> routes = server.router().find(target[0]);
    String method = head.method().name();
    match = routes.get(method.equals("HEAD") ? "GET" : method);
    if (match == null || !match.route().open()) {
      server.accessControl().checkToken(head.headers());
    }
    if (routes.isEmpty()) {
      throw new HttpError(404, "no_such_path", "There is no such path. See /v1/openapi.json.");
    }
    if (match == null) {
      String allowed = String.join(", ", routes.keySet());
      rejection =
          new HttpError(405, "wrong_method", "This path takes " + allowed + ".")
              .response()
              .withHeader("Allow", allowed);
    }
  }

  private void checkBodyLength(long length) {
    long extra = match == null ? 0 : match.route().extraBytes();
    long limit = Math.min(server.limits().bodyBytes() + extra, HttpLimits.MAX_BODY_BYTES);
    if (length > limit) {
      throw new HttpError(
          413, "request_too_large", "The body is longer than the limit of " + limit + " bytes.");
    }
  }

  /** The decoder's own message is not passed on, as it may quote a header with the token. */
  private void requireDecoded(DecoderResult result) {
    if (result.isSuccess()) {
      return;
    }
    readable = false;
    if (result.cause() instanceof TooLongHttpLineException) {
      throw new HttpError(
          414,
          "request_too_large",
          "The URL is longer than " + HttpLimits.LINE_BYTES + " bytes. Use POST.");
    }
    if (result.cause() instanceof TooLongHttpHeaderException) {
      throw new HttpError(
          431,
          "request_too_large",
          "The headers are longer than " + HttpLimits.HEADER_BYTES + " bytes.");
    }
    throw HttpError.badRequest("This is not valid HTTP. Is the URL percent-encoded?");
  }
}
