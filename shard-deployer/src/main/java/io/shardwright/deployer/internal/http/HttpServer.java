package io.shardwright.deployer.internal.http;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.InternetProtocolFamily;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.Daemons;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.spi.SelectorProvider;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** A listening socket. It binds first and gets its routes later, as they may need its address. */
public final class HttpServer {
  /** Is told what a server does, on any of its threads. */
  public interface RequestListener {
    /** Reports a response. The route is a pattern or {@code other}, never what a client sent. */
    void onResponse(String route, int status, long nanos);

    /** Reports a failure that is the node's own fault. */
    void onFailure(String route, Throwable failure);
  }

  private static final int PIECE_BYTES = 16 << 10;

  private final ListenSettings listenSettings;
  private final HttpLimits limits;
  private final EventLoopGroup loops;
  private final Channel listener;
  private volatile @Nullable ServerContext server;
  private volatile List<Route> routes = List.of();

  /** Binds the address. Connections wait until {@link #serve}. */
  public HttpServer(ListenSettings listenSettings, HttpLimits limits) throws IOException {
    this.listenSettings = listenSettings;
    this.limits = limits;
    int count = Math.max(1, Runtime.getRuntime().availableProcessors() / 4);
    loops = new NioEventLoopGroup(count, Daemons.named("http"));
    InternetProtocolFamily family =
        InternetProtocolFamily.of(listenSettings.address().getAddress());
    ChannelFactory<NioServerSocketChannel> sockets =
        () -> new NioServerSocketChannel(SelectorProvider.provider(), family);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops)
            .channelFactory(sockets)
            .option(ChannelOption.AUTO_READ, false)
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
            .childHandler(new Initializer())
            .bind(listenSettings.address())
            .awaitUninterruptibly();
    listener = bound.channel();
    if (!bound.isSuccess()) {
      stopLoops();
      throw new IOException(
          "Cannot listen on %s: %s. Choose another --port or --bind; port 0 takes a free one."
              .formatted(
                  NetUtil.toSocketAddressString(listenSettings.address()),
                  IoErrors.reason(bound.cause())),
          bound.cause());
    }
  }

  /** Returns the scheme, the bound address and the real port, with no path. */
  public URI address() {
    int port = ((InetSocketAddress) listener.localAddress()).getPort();
    String host = NetUtil.toAddressString(listenSettings.address().getAddress());
    return URI.create(
        listenSettings.credentials().scheme() + "://" + NetUtil.toSocketAddressString(host, port));
  }

  /** Starts to answer. */
  @SuppressWarnings("FutureReturnValueIgnored") // The eviction ends with the loops.
  public void serve(List<Route> all, RequestListener requestListener) {
    IdleConnectionLimiter idleConnections =
        new IdleConnectionLimiter(limits, Runtime.getRuntime().maxMemory() / 8);
    routes = List.copyOf(all);
    server =
        new ServerContext(
            new Router(all),
            new AccessControl(listenSettings),
            limits,
            idleConnections,
            requestListener,
            new AtomicInteger(),
            new AtomicBoolean());
    loops.scheduleWithFixedDelay(idleConnections::evict, 250, 250, TimeUnit.MILLISECONDS);
    listener.config().setAutoRead(true);
  }

  /** Takes no more connections, lets the requests under way finish for a while, and stops. */
  public synchronized void stop(Duration grace) {
    if (loops.isShuttingDown()) {
      return;
    }
    ServerContext running = server;
    if (running != null) {
      running.stopping().set(true);
    }
    listener.close().awaitUninterruptibly();
    if (running != null) {
      long start = System.nanoTime();
      while (running.inFlight().get() > 0 && System.nanoTime() - start < grace.toNanos()) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
      }
    }
    routes.forEach(route -> route.executor().shutDown());
    stopLoops();
  }

  private void stopLoops() {
    loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class Initializer extends ChannelInitializer<SocketChannel> {
    @Override
    protected void initChannel(SocketChannel channel) {
      SSLContext tls = listenSettings.credentials().tls();
      if (tls != null) {
        SSLEngine engine = tls.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        channel.pipeline().addLast(new SslHandler(engine));
      }
      channel
          .pipeline()
          .addLast(new HttpServerCodec(HttpLimits.LINE_BYTES, HttpLimits.HEADER_BYTES, PIECE_BYTES))
          .addLast(new ConnectionHandler(requireNonNull(server), channel));
    }
  }
}
