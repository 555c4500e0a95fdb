package io.shardwright.deployer.internal.cluster;

import static io.shardwright.deployer.internal.cluster.plan.Plans.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cluster.peer.PeerClients;
import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry;
import io.shardwright.deployer.internal.cluster.zookeeper.TestZooKeeper;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.node.Eventually;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterViewTrackerTest {
  @Test
  void aLostNodeIsForgottenAlthoughNothingElseChanges(@TempDir Path home) throws Exception {
    try (TestZooKeeper zookeeper = new TestZooKeeper(home);
        ClusterRegistry registry = new ClusterRegistry(zookeeper.ensemble(""));
        PeerClients peers = new PeerClients(Credentials.NONE, Protocol.CURRENT)) {
      Eventually.holds(() -> registry.publish(report("stays")));
      Eventually.holds(() -> assertThat(registry.read()).isPresent());
      ClusterView before = new ClusterView(null, List.of(report("127.0.0.1:1")), List.of());
      ClusterViewTracker tracker =
          new ClusterViewTracker(registry, peers, before, Duration.ofMillis(300));
      Eventually.holds(
          () -> {
            assertThat(tracker.update()).isPresent();
            assertThat(tracker.view().absent()).isEmpty();
          });
      assertThat(tracker.view().nodes()).containsExactly(report("stays"));
    }
  }

  @Test
  void aNodeThatFallsSilentInMidAnswerHoldsNobodyUp() throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        PeerClients peers = new PeerClients(Credentials.NONE, Protocol.CURRENT)) {
      NodeReport node = report("127.0.0.1:" + listener.getLocalPort());
      FutureTask<Optional<ClusterView>> asked = new FutureTask<>(() -> peers.viewOf(node));
      new Thread(asked).start();
      listener.setSoTimeout(60_000);
      try (Socket caller = listener.accept()) {
        caller
            .getOutputStream()
            .write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{".getBytes(UTF_8));
        assertThat(asked.get(1, TimeUnit.MINUTES)).isEmpty();
      }
    }
  }
}
