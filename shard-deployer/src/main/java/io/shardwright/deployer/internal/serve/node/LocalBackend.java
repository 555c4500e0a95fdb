package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.search.LocalSearch;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.serve.api.ApiErrors;
import io.shardwright.deployer.internal.serve.api.Backend;
import io.shardwright.deployer.internal.serve.api.BroadcastRequest;
import io.shardwright.deployer.internal.serve.api.IndexSearchRequest;
import io.shardwright.deployer.internal.serve.api.IndexTarget;
import io.shardwright.deployer.internal.serve.api.Status;
import io.shardwright.deployer.internal.serve.api.Versioned;
import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.deployer.internal.serve.cache.StoreWatcher;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.serve.content.ContentCalls;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.threads.Daemons;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves every index in the store from this node's own disk. */
public final class LocalBackend implements Backend {
  private static final long TICK_MILLIS = 50;

  private final NodeContext context;
  private final ContentCalls calls;
  private final Map<String, IndexFollower> followers = new ConcurrentSkipListMap<>();
  private final ExecutorService loaders = Executors.newCachedThreadPool(Daemons.named("load"));
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("follow"));
  private volatile boolean listed;
  private volatile boolean started;
  private volatile boolean leaving;
  private @Nullable String loggedError;

  /** Starts with the versions that were served last, whether or not the store answers. */
  @SuppressWarnings("FutureReturnValueIgnored") // A tick catches its own failures.
  public LocalBackend(NodeContext context) throws IOException {
    this.context = context;
    calls = new ContentCalls(context.cache(), context.settings().queryLimits().running());
    for (StoredVersion version : context.directory().versions(context.settings().store())) {
      if (context.directory().isSavedCurrent(version.key())) {
        follower(version.key().index()).restore(version);
      }
    }
    clock.scheduleWithFixedDelay(this::tick, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public Versioned<SearchResult> search(IndexSearchRequest call) throws IOException {
    try (ServedVersion version = acquire(call.target().index())) {
      require(version, call.target(), true);
      SearchResult result = new LocalSearch(version, call.options()).run(call.query());
      return new Versioned<>(result, version.number());
    }
  }

  @Override
  public Versioned<Optional<VersionedDocument>> get(IndexTarget target, String id)
      throws IOException {
    try (ServedVersion version = acquire(target.index())) {
      require(version, target, true);
      return new Versioned<>(version.document(id), version.number());
    }
  }

  @Override
  public Versioned<BroadcastRequest.Result> broadcast(BroadcastRequest call) {
    try (ServedVersion version = acquire(call.target().index())) {
      require(version, call.target(), false);
      Map<String, ContentCalls.Pending> pending = new LinkedHashMap<>();
      for (ShardInfo shard : version.version().manifest().shards()) {
        pending.put(
            shard.name(),
            calls.start(
                version.version().key(),
                shard.name(),
                call.method(),
                call.argument(),
                call.timeLimit()));
      }
      BroadcastRequest.Result replies =
          new BroadcastRequest.Result(new TreeMap<>(), new TreeMap<>());
      pending.forEach(
          (shard, result) -> {
            try {
              result.await().ifPresent(text -> replies.results().put(shard, text));
            } catch (IOException | IllegalArgumentException e) {
              replies.errors().put(shard, Errors.describe(e));
            }
          });
      return new Versioned<>(replies, version.number());
    }
  }

  @Override
  public Status status() {
    String node = context.address().getAuthority();
    boolean ready = isReady();
    String state = ready ? "ready" : leaving ? "leaving" : started ? "failed" : "starting";
    return new Status(
        node,
        ready,
        context.storeState(),
        followers.values().stream().map(follower -> follower.status(node)).toList(),
        List.of(new Status.Member(node, context.address().toString(), state, null)));
  }

  /** One index that fails does not take the node, with all its other indexes, out of service. */
  @Override
  public boolean isReady() {
    if (!started || leaving) {
      return false;
    }
    return followers.values().stream().anyMatch(IndexFollower::isServing)
        || (followers.isEmpty() && context.watcher().storeSnapshot().error() == null);
  }

  @Override
  public void leave() {
    leaving = true;
  }

  @Override
  public void close() {
    clock.shutdown(); // An interrupt would break off a sweep, and leave its files behind.
    calls.close();
    synchronized (this) {
      followers.values().forEach(IndexFollower::close);
      loaders.shutdownNow();
    }
  }

  private static void require(ServedVersion version, IndexTarget target, boolean searched) {
    target.requireVersion(version.number());
    ApiErrors.requireFormat(target.index(), version.version().manifest().outputFormat(), searched);
  }

  private ServedVersion acquire(String index) {
    IndexFollower follower = followers.get(index);
    if (follower != null) {
      return follower.acquire();
    }
    if (listed) {
      throw ApiErrors.noSuchIndex(index, followers.keySet());
    }
    String error = context.watcher().storeSnapshot().error();
    throw ApiErrors.notServed(index, error == null ? "The node is starting." : error);
  }

  private IndexFollower follower(String index) {
    return followers.computeIfAbsent(index, name -> new IndexFollower(name, context));
  }

  private synchronized void tick() {
    try {
      if (!clock.isShutdown()) {
        follow(context.watcher().storeSnapshot());
      }
    } catch (RuntimeException | Error e) {
      context.log().accept("Cannot follow the store: " + Errors.describe(e));
    }
  }

  private void follow(StoreWatcher.StoreSnapshot storeSnapshot) {
    if (!Objects.equals(storeSnapshot.error(), loggedError)) {
      loggedError = storeSnapshot.error();
      context.log().accept(loggedError == null ? "The store answers again." : loggedError);
    }
    storeSnapshot.heads().keySet().forEach(this::follower);
    storeSnapshot.failures().keySet().forEach(this::follower);
    listed = storeSnapshot.read() != null;
    Set<VersionKey> pending = new HashSet<>();
    followers.forEach(
        (name, follower) -> {
          if (listed
              && !storeSnapshot.heads().containsKey(name)
              && !storeSnapshot.failures().containsKey(name)) {
            followers.remove(name);
            follower.close();
            context.log().accept("No longer serving " + name + ", which has left the store.");
          } else {
            follower.follow(
                storeSnapshot.heads().get(name), storeSnapshot.failures().get(name), loaders);
            pending.addAll(follower.pending());
          }
        });
    if (storeSnapshot.isKnown()
        && followers.values().stream().allMatch(IndexFollower::hasFinishedLoading)) {
      started = true;
    }
    // Until the store has been read, any file may be one that it is about to ask for.
    if (listed) {
      context.cache().sweep(pending);
    }
  }
}
