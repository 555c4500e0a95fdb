package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.http.HttpServer;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.serve.api.ApiRoutes;
import io.shardwright.deployer.internal.serve.api.Backend;
import io.shardwright.deployer.internal.serve.api.Metrics;
import io.shardwright.deployer.internal.serve.cache.DataDirectory;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.serve.cache.StoreWatcher;
import io.shardwright.internal.util.bytes.Closeables;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** A running node. */
public final class ServingNode implements Closeable {
  /** Makes the backend. It returns at once, and loads in the background. */
  public interface BackendFactory {
    Backend start(NodeContext closeables) throws IOException;
  }

  /** What to close, in order. */
  private final Deque<Closeable> closeables = new ArrayDeque<>();

  private final URI address;

  /** Starts a node, which takes over the directory and closes it even if this fails. */
  public ServingNode(
      NodeSettings settings, DataDirectory directory, BackendFactory factory, Consumer<String> log)
      throws IOException {
    closeables.push(directory);
    try {
      HttpServer server = new HttpServer(settings.listenSettings(), settings.httpLimits());
      Duration grace = settings.queryLimits().time().plusSeconds(1);
      Closeable stopServer = () -> server.stop(grace);
      closeables.push(stopServer);
      address = server.address();
      StoreWatcher watcher = new StoreWatcher(settings.store(), settings.pollInterval());
      closeables.push(watcher);
      Metrics metrics = new Metrics();
      ShardCache cache = new ShardCache(directory, settings.openers(), directory::freeBytes, log);
      Backend backend =
          factory.start(new NodeContext(settings, address, watcher, directory, cache, log));
      closeables.push(backend);
      // The last answers need the backend, so the server stops before it.
      closeables.remove(stopServer);
      closeables.push(stopServer);
      closeables.push(backend::leave);
      List<Route> routes =
          new ArrayList<>(ApiRoutes.routes(backend, settings.queryLimits(), metrics));
      routes.addAll(backend.routes());
      routes.stream().map(Route::executor).distinct().forEach(metrics::watch);
      server.serve(routes, new Reporter(metrics, log));
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, closeables);
      throw e;
    }
  }

  /** Returns where it listens, with its real port. */
  public URI address() {
    return address;
  }

  /** Answers the requests that are under way, and stops. The local copies stay. */
  @Override
  public synchronized void close() throws IOException {
    List<Closeable> open = List.copyOf(closeables);
    closeables.clear();
    Closeables.closeAll(open);
  }

  private record Reporter(Metrics metrics, Consumer<String> log)
      implements HttpServer.RequestListener {
    @Override
    public void onResponse(String route, int status, long nanos) {
      metrics.record(route, status, nanos);
    }

    @Override
    public void onFailure(String route, Throwable failure) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      log.accept("A request to " + route + " failed: " + trace.toString().stripTrailing());
    }
  }
}
