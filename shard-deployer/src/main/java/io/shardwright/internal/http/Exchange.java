package io.shardwright.internal.http;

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

/** One request, from its head to its answer. The body of a refused request is not kept. */
final class Exchange {
  private final ServerContext site;
  private final HttpRequest head;
  private final long started = System.nanoTime();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream(0);
  private Router.@Nullable Match match;
  private @Nullable Response refusal;
  private String query = "";
  private boolean readable = true;

  Exchange(ServerContext site, HttpRequest head) {
    this.site = site;
    this.head = head;
    try {
      requireDecoded(head.decoderResult());
      admit();
      requireRoomFor(HttpUtil.getContentLength(head, 0L));
    } catch (HttpError e) {
      refusal = e.response();
    }
  }

  boolean expectsContinue() {
    return HttpUtil.is100ContinueExpected(head);
  }

  boolean isRefused() {
    return refusal != null;
  }

  /** Returns false once it is unknown where the next request starts. */
  boolean isReadable() {
    return readable;
  }

  boolean keepsAlive() {
    return readable && HttpUtil.isKeepAlive(head) && !(isRefused() && expectsContinue());
  }

  /** Takes a piece of the body, and returns how many bytes it kept. */
  int append(HttpContent piece) {
    try {
      requireDecoded(piece.decoderResult());
      int length = piece.content().readableBytes();
      if (refusal == null && length > 0) {
        requireRoomFor((long) body.size() + length);
        body.writeBytes(ByteBufUtil.getBytes(piece.content()));
        return length;
      }
    } catch (HttpError e) {
      refusal = e.response();
    }
    return 0;
  }

  /** Gets the answer, and hands it on from any thread. */
  void answer(Consumer<Response> then) {
    if (refusal != null) {
      then.accept(refusal);
      return;
    }
    Route route = requireNonNull(match).route();
    Request request = new Request(match.path(), query, head.headers(), body.toByteArray());
    try {
      route.lane().submit(() -> handle(route, request), then);
    } catch (HttpError e) {
      then.accept(e.response());
    }
  }

  /** Returns the message for an answer, and counts it. The codec drops the body after a HEAD. */
  FullHttpResponse finish(Response response, boolean keepAlive) {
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
    site.observer().onResponse(route, response.status(), System.nanoTime() - started);
    return message;
  }

  private Response handle(Route route, Request request) {
    try {
      return route.handler().handle(request);
    } catch (IOException | RuntimeException | Error e) {
      HttpError error = HttpError.of(e);
      if (error.status() == 500 || e instanceof Error) {
        site.observer().onFailure(route.pattern(), e);
      }
      return error.response();
    }
  }

  private void admit() {
    site.guard().checkSite(head.headers());
    String[] target = head.uri().split("\\?", 2);
    query = target.length == 2 ? target[1] : "";
    Map<String, Router.Match> routes = site.router().find(target[0]);
    String method = head.method().name();
    match = routes.get(method.equals("HEAD") ? "GET" : method);
    if (match == null || !match.route().open()) {
      site.guard().checkToken(head.headers());
    }
    if (routes.isEmpty()) {
      throw new HttpError(404, "no_such_path", "There is no such path. See /v1/openapi.json.");
    }
    if (match == null) {
      String allowed = String.join(", ", routes.keySet());
      refusal =
          new HttpError(405, "wrong_method", "This path takes " + allowed + ".")
              .response()
              .withHeader("Allow", allowed);
    }
  }

  private void requireRoomFor(long length) {
    long extra = match == null ? 0 : match.route().extraBytes();
    long limit = Math.min(site.limits().bodyBytes() + extra, HttpLimits.LONGEST_BODY);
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
