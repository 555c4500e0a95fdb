package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.client.ClusterClient;
import io.shardwright.content.ContentServer;
import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.cluster.zookeeper.TestZooKeeper;
import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.HttpLimits;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.http.Route;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.content.ContentServers;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.NodeSettings;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Nodes in this process that share a store and a ZooKeeper, and demand a token. */
final class TestCluster implements Closeable {
  static final String TOKEN = "correct-horse";

  final TestStore store;
  final TestZooKeeper zookeeper;
  final List<Member> members = new ArrayList<>();
  private final Path home;
  private final List<ClusterClient> clients = new ArrayList<>();
  private int started;

  /** What differs between nodes. */
  static final class Options {
    int replication = 2;
    int port;
    Path data;

    Duration handover = Duration.ZERO;
    Duration linger = Duration.ofMillis(300);
    Protocol protocol = Protocol.CURRENT;
    Credentials credentials = new Credentials(new BearerToken(TOKEN), null);
    List<ContentServer> servers = List.of();
    HttpLimits httpLimits = HttpLimits.DEFAULT;
    QueryLimits queryLimits = QueryLimits.DEFAULT;

    void lack(Capability... lacking) {
      Set<Capability> kept = EnumSet.allOf(Capability.class);
      List.of(lacking).forEach(kept::remove);
      protocol = new Protocol(1, 1, kept);
    }
  }

  /** A node, whose answers to other nodes can be watched and held up. */
  static final class Member {
    final List<String> asked = new CopyOnWriteArrayList<>();
    volatile Consumer<String> beforeAnswer = operation -> {};
    Options options;
    TestNode node;

    String name() {
      return node.address().getAuthority();
    }

    private Route watched(Route route) {
      String operation = route.pattern().substring("/peer/".length());
      return new Route(
          route.method(),
          route.pattern(),
          route.executor(),
          route.open(),
          route.extraBytes(),
          request -> {
            asked.add(operation);
            beforeAnswer.accept(operation);
            return route.handler().handle(request);
          });
    }
  }

  TestCluster(Path home) throws Exception {
    this.home = home;
    store = new TestStore(home);
    zookeeper = new TestZooKeeper(home);
  }

  Member start() throws IOException {
    return start(options -> {});
  }

  Member start(Consumer<Options> choices) throws IOException {
    Options options = new Options();
    options.data = home.resolve("node-" + ++started);

    choices.accept(options);
    ClusterSettings settings =
        new ClusterSettings(
            zookeeper.ensemble(""),
            null,
            options.replication,
            Duration.ofMillis(200),
            options.handover,
            options.linger,
            options.protocol);
    ListenSettings listenSettings =
        new ListenSettings(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), options.port),
            options.credentials,
            false,
            Set.of());
    Member member = new Member();
    member.options = options;
    member.node =
        new TestNode(
            new NodeSettings(
                store.folder(),
                Duration.ofMillis(50),
                ContentServers.openers(options.servers),
                listenSettings,
                options.httpLimits,
                options.queryLimits),
            options.data,
            context -> {
              ClusterBackend backend = new ClusterBackend(settings, context);
              backend.routes().replaceAll(member::watched);
              return backend;
            });
    members.add(member);
    return member;
  }

  void stop(Member member) throws IOException {
    members.remove(member);
    member.node.close();
  }

  /** Stops a node, and starts one at its address and on its data. */
  Member restart(Member member, Consumer<Options> choices) throws IOException {
    stop(member);
    return start(
        choices.andThen(
            options -> {
              options.port = member.node.address().getPort();
              options.data = member.options.data;
            }));
  }

  ClusterClient client() throws IOException {
    clients.add(ClusterClient.builder(zookeeper.hosts()).token(TOKEN).connect());
    return clients.get(clients.size() - 1);
  }

  /** Returns, for each shard of an index's first version in the status, the replicas in a state. */
  static List<List<String>> replicas(Member teller, String index, String state) throws Exception {
    List<List<String>> all = new ArrayList<>();
    for (JsonNode shard : teller.node.index(index).at("/versions/0/shards")) {
      List<String> nodes = new ArrayList<>();
      for (JsonNode replica : shard.get("replicas")) {
        if (replica.get("state").asText().equals(state)) {
          nodes.add(replica.get("node").asText());
        }
      }
      all.add(nodes);
    }
    return all;
  }

  /** Waits until every node sees a version served by all, evenly, at their replication level. */
  void awaitRest(String index, long version) {
    int replication = Math.min(members.size(), members.get(0).options.replication);
    Eventually.holds(
        () -> {
          for (Member member : members) {
            assertThat(member.node.index(index).path("version").asLong())
                .as("%s", member.node.log)
                .isEqualTo(version);
            List<List<String>> shards = replicas(member, index, "serving");
            assertThat(shards).allSatisfy(nodes -> assertThat(nodes).hasSize(replication));
            assertThat(replicas(member, index, "loading")).allMatch(List::isEmpty);
            int total = shards.size() * replication;
            for (Member each : members) {
              assertThat(shards.stream().filter(nodes -> nodes.contains(each.name())).count())
                  .isBetween(
                      (long) total / members.size(),
                      (total + members.size() - 1L) / members.size());
            }
            assertThat(shards.stream().flatMap(List::stream))
                .isSubsetOf(members.stream().map(Member::name).toList());
          }
        });
  }

  @Override
  public void close() throws IOException {
    clients.forEach(ClusterClient::close);
    for (Member member : List.copyOf(members)) {
      stop(member);
    }
    zookeeper.close();
  }
}
