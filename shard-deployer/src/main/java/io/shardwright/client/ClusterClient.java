package io.shardwright.client;

import io.shardwright.deployer.internal.cluster.ClusterConnection;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Parameters;
import io.shardwright.deployer.internal.serve.api.BroadcastRequest;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.serve.api.IndexTarget;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * A client of one cluster. It is safe for concurrent use: make one, and keep it. Without ZooKeeper
 * it goes on with what it last knew. Each request may throw a {@link ClusterException}.
 */
public final class ClusterClient implements Closeable {
  private interface ClusterCall<T> {
    T run() throws IOException;
  }

  private final ClusterConnection connection;

  /** The nodes apply their own limit to the number of hits. */
  private final QueryLimits limits;

  private volatile boolean closed;

  private ClusterClient(ClusterConnection connection, Duration timeLimit) {
    this.connection = connection;
    limits = new QueryLimits(Integer.MAX_VALUE, timeLimit, 1, 0);
  }

  /** Starts a client of the cluster that {@code serve --zookeeper} names in the same words. */
  public static Builder builder(String zookeeper) {
    return new Builder(zookeeper);
  }

  /** Searches an index. */
  public Results search(String index, Search search) throws IOException {
    Parameters given = new Parameters(search.parameters());
    return new Results(
        attempt(
            () ->
                connection
                    .coordinator()
                    .search(IndexSearchRequest.parse(index, given, limits, Duration.ZERO))));
  }

  /** Returns the document with an id, if there is one. */
  public Optional<StoredDocument> get(String index, String id) throws IOException {
    return attempt(() -> connection.coordinator().get(served(index), id, limits.time()))
        .value()
        .map(StoredDocument::new);
  }

  /** Calls every shard of some {@linkplain io.shardwright.content content}. Look at its errors. */
  public Broadcast broadcast(String index, String method, String argument) throws IOException {
    BroadcastRequest call = new BroadcastRequest(served(index), method, argument, limits.time());
    return new Broadcast(attempt(() -> connection.coordinator().broadcast(call)));
  }

  /** Lets go of ZooKeeper, and ends the client's threads. */
  @Override
  public void close() {
    closed = true;
    connection.close();
  }

  private static IndexTarget served(String index) {
    return new IndexTarget(index, OptionalLong.empty());
  }

  private <T> T attempt(ClusterCall<T> request) throws IOException {
    if (closed) {
      throw new IllegalStateException("The client is closed");
    }
    try {
      return request.run();
    } catch (HttpError | IllegalArgumentException e) {
      HttpError error = HttpError.of(e);
      throw new ClusterException(error.code(), String.valueOf(error.getMessage()), e);
    }
  }

  /** Collects a client's settings. */
  public static final class Builder {
    private final String zookeeper;
    private List<String> logins = List.of();
    private @Nullable BearerToken token;
    private @Nullable SSLContext tls;
    private Duration timeLimit = QueryLimits.DEFAULT.time();

    private Builder(String zookeeper) {
      this.zookeeper = zookeeper;
    }

    /** Sets the token that the nodes demand. */
    public Builder token(String text) {
      token = new BearerToken(text);
      return this;
    }

    /** Calls the nodes over TLS, and trusts what a context trusts. */
    public Builder tls(SSLContext context) {
      tls = context;
      return this;
    }

    /** Sets the digest login for ZooKeeper. One that may only read will do. */
    public Builder zookeeperLogin(String user, String password) {
      logins = List.of(user + ":" + password);
      return this;
    }

    /** Sets the time that one request may take, with all its retries. It is 10 seconds at first. */
    public Builder timeLimit(Duration limit) {
      if (limit.isNegative() || limit.isZero()) {
        throw new IllegalArgumentException("The time limit must be more than 0");
      }
      timeLimit = limit;
      return this;
    }

    /**
     * Connects, and reads the cluster's state.
     *
     * @throws IOException if ZooKeeper refuses the login, or has told of no cluster in 15 seconds
     */
    public ClusterClient connect() throws IOException {
      Duration timeout = Ensemble.DEFAULT_SESSION_TIMEOUT;
      Ensemble ensemble = Ensemble.parse(zookeeper, logins, timeout);
      return new ClusterClient(
          ClusterConnection.open(ensemble, new Credentials(token, tls), timeout), timeLimit);
    }
  }
}
