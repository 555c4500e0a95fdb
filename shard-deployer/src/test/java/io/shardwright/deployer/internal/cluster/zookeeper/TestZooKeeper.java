package io.shardwright.deployer.internal.cluster.zookeeper;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.retry.RetryOneTime;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingServer;

/** A real ZooKeeper in this process, on loopback. */
public final class TestZooKeeper implements Closeable {
  public final TestingServer server;

  public TestZooKeeper(Path home) throws Exception {
    int port;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    Map<String, Object> settings =
        Map.of("clientPortAddress", "127.0.0.1", "admin.enableServer", "false", "forceSync", "no");
    File data = Files.createDirectories(home.resolve("zookeeper")).toFile();
    server =
        new TestingServer(
            new InstanceSpec(data, port, 0, 0, false, 1, 2000, 0, settings, "127.0.0.1"), true);
  }

  public String hosts() {
    return server.getConnectString();
  }

  public Ensemble ensemble(String root, String... logins) {
    return Ensemble.parse(hosts() + root, List.of(logins), Duration.ofSeconds(40));
  }

  /** Returns a client with no login. */
  public CuratorFramework stranger() {
    CuratorFramework client = CuratorFrameworkFactory.newClient(hosts(), new RetryOneTime(10));
    client.start();
    return client;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
