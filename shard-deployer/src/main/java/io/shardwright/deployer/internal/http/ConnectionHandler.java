package io.shardwright.deployer.internal.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Handles the requests of one connection in order. All of it runs on the connection's loop. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A failed write closes the channel, which channelInactive sees.
final class ConnectionHandler extends ChannelInboundHandlerAdapter {
  private final ServerContext server;
  private final SocketChannel channel;

  /**
   * What a client sent before it got the last response. Reading pauses meanwhile, which bounds it.
   */
  private final Queue<Object> pipelined = new ArrayDeque<>();

  private @Nullable Exchange reading;
  private boolean inFlight;
  private boolean finished;

  ConnectionHandler(ServerContext server, SocketChannel channel) {
    this.server = server;
    this.channel = channel;
  }

  static void close(Channel channel) {
    channel.close(); // Nothing can be done about a failure to close.
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    server.idleConnections().markIdle(channel);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    pipelined.add(message);
    processQueued();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      processQueued();
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    server.idleConnections().remove(channel);
    pipelined.forEach(ReferenceCountUtil::release);
    pipelined.clear();
  }

  /** A reset or a failed handshake is the client's problem, and would only fill the log. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    close(channel);
  }

  private void processQueued() {
    while (!inFlight && !pipelined.isEmpty()) {
      Object message = pipelined.remove();
      try {
        if (!finished) {
          accept(message);
        }
      } finally {
        ReferenceCountUtil.release(message);
      }
    }
    channel.config().setAutoRead(pipelined.isEmpty());
    if (!inFlight && channel.isInputShutdown()) {
      close(channel);
    }
  }

  private void accept(Object message) {
    if (message instanceof HttpRequest head) {
      reading = new Exchange(server, head);
    }
    Exchange exchange = reading;
    if (exchange == null) {
      return;
    }
    int kept = message instanceof HttpContent piece ? exchange.append(piece) : 0;
    if (kept > 0) {
      server.idleConnections().addBytes(channel, kept);
    }
    boolean expectsContinue = message instanceof HttpRequest && exchange.expectsContinue();
    // A rejected body is read to its end, or the client could miss the reason for a reset.
    if (message instanceof LastHttpContent
        || !exchange.isReadable()
        || (expectsContinue && exchange.isRejected())) {
      dispatch(exchange);
    } else if (expectsContinue) {
      channel.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
  }

  private void dispatch(Exchange exchange) {
    reading = null;
    inFlight = true;
    server.inFlight().incrementAndGet();
    server.idleConnections().remove(channel);
    exchange.dispatch(
        response -> {
          try {
            channel.eventLoop().execute(() -> send(exchange, response));
          } catch (RejectedExecutionException e) {
            server.inFlight().decrementAndGet(); // The server has stopped without this answer.
          }
        });
  }

  private void send(Exchange exchange, ServerResponse response) {
    boolean keepAlive = exchange.keepsAlive() && !server.stopping().get();
    server.idleConnections().markIdle(channel);
    server.idleConnections().addBytes(channel, response.body().length);
    channel
        .writeAndFlush(exchange.finish(response, keepAlive))
        .addListener(write -> sent(write.isSuccess(), keepAlive, exchange.isRejected()));
  }

  private void sent(boolean written, boolean keepAlive, boolean rejected) {
    server.inFlight().decrementAndGet();
    server.idleConnections().markIdle(channel);
    inFlight = false;
    finished = !written || !keepAlive;
    if (finished && !(written && rejected)) {
      close(channel);
    } else if (finished) {
      endOutput();
    }
    processQueued();
  }

  /** The client may still be sending. It gets the end of the stream, and closes its own side. */
  private void endOutput() {
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    if (tls == null) {
      channel.shutdownOutput();
    } else {
      tls.closeOutbound();
    }
  }
}
