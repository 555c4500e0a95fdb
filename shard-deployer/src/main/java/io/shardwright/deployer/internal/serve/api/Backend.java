package io.shardwright.deployer.internal.serve.api;

import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.search.SearchResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What the routes call. Thread-safe. It rejects a request by throwing what {@link HttpError#of}
 * knows; {@link ApiErrors} has the errors that all backends share.
 */
public interface Backend extends Closeable {
  /** Answers from one version. */
  Versioned<SearchResult> search(IndexSearchRequest call) throws IOException;

  /** Returns the document with an id, if there is one. */
  Versioned<Optional<VersionedDocument>> get(IndexTarget target, String id) throws IOException;

  /** Calls every shard of some content. A shard that fails is an error in the answer. */
  Versioned<BroadcastRequest.Result> broadcast(BroadcastRequest call) throws IOException;

  /** Returns what is known now. It must not wait for the store or for other nodes. */
  Status status();

  /** Returns whether to send this node queries. It must not wait. */
  boolean isReady();

  /** Returns more routes to serve, such as those that other nodes call. */
  default List<Route> routes() {
    return List.of();
  }

  /** Is called when the node is about to stop. It still answers until this returns. */
  default void leave() {}
}
