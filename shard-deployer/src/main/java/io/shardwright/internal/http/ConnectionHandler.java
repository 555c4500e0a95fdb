package io.shardwright.internal.http;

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

/** Answers the requests of one connection in order. All of it runs on the connection's loop. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A failed write closes the channel, and that is heard.
final class ConnectionHandler extends ChannelInboundHandlerAdapter {
  private final ServerContext site;
  private final SocketChannel channel;

  /** What a client sent ahead of an answer. Reading pauses meanwhile, which bounds it. */
  private final Queue<Object> early = new ArrayDeque<>();

  private @Nullable Exchange arriving;
  private boolean answering;
  private boolean finished;

  ConnectionHandler(ServerContext site, SocketChannel channel) {
    this.site = site;
    this.channel = channel;
  }

  static void close(Channel channel) {
    channel.close(); // Nothing can be done about a failure to close.
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    site.room().enter(channel);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    early.add(message);
    proceed();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      proceed();
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    site.room().leave(channel);
    early.forEach(ReferenceCountUtil::release);
    early.clear();
  }

  /** A reset or a failed handshake is the client's affair, and would only fill the log. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    close(channel);
  }

  private void proceed() {
    while (!answering && !early.isEmpty()) {
      Object message = early.remove();
      try {
        if (!finished) {
          take(message);
        }
      } finally {
        ReferenceCountUtil.release(message);
      }
    }
    channel.config().setAutoRead(early.isEmpty());
    if (!answering && channel.isInputShutdown()) {
      close(channel);
    }
  }

  private void take(Object message) {
    if (message instanceof HttpRequest head) {
      arriving = new Exchange(site, head);
    }
    Exchange exchange = arriving;
    if (exchange == null) {
      return;
    }
    int kept = message instanceof HttpContent piece ? exchange.append(piece) : 0;
    if (kept > 0) {
      site.room().charge(channel, kept);
    }
    boolean asks = message instanceof HttpRequest && exchange.expectsContinue();
    // A refused body is read to its end, or the client could miss the reason for a reset.
    if (message instanceof LastHttpContent
        || !exchange.isReadable()
        || (asks && exchange.isRefused())) {
      answer(exchange);
    } else if (asks) {
      channel.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
  }

  private void answer(Exchange exchange) {
    arriving = null;
    answering = true;
    site.answering().incrementAndGet();
    site.room().leave(channel);
    exchange.answer(
        response -> {
          try {
            channel.eventLoop().execute(() -> send(exchange, response));
          } catch (RejectedExecutionException e) {
            site.answering().decrementAndGet(); // The server has stopped without this answer.
          }
        });
  }

  private void send(Exchange exchange, Response response) {
    boolean keepAlive = exchange.keepsAlive() && !site.stopping().get();
    site.room().enter(channel);
    site.room().charge(channel, response.body().length);
    channel
        .writeAndFlush(exchange.finish(response, keepAlive))
        .addListener(write -> sent(write.isSuccess(), keepAlive, exchange.isRefused()));
  }

  private void sent(boolean written, boolean keepAlive, boolean refused) {
    site.answering().decrementAndGet();
    site.room().enter(channel);
    answering = false;
    finished = !written || !keepAlive;
    if (finished && !(written && refused)) {
      close(channel);
    } else if (finished) {
      endOutput();
    }
    proceed();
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
