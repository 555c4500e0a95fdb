package io.shardwright.deployer.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each of these ends before anything listens or connects. */
class ClusterOptionsTest {
  @TempDir Path home;

  private Run serve(Object... options) {
    Stream<Object> common =
        Stream.of("serve", "--store", home, "--data-dir", home.resolve("data"), "--port", 0);
    return Run.of(Commands.standard(), Stream.concat(common, Stream.of(options)).toArray());
  }

  @Test
  void badOptionsAreNamed() throws IOException {
    String zookeeper = "--zookeeper=127.0.0.1:1";
    serve("--replication", 2).failed(2, "need --zookeeper");
    serve("--zookeeper", "http://zk").failed(2, "zk1:2181");
    serve(zookeeper, "--replication", 0).failed(2, "--replication");
    serve(zookeeper, "--advertise", "a/b").failed(2, "--advertise takes");
    serve(zookeeper, "--advertise", "search1").failed(2, "loopback", "--bind");
    serve(zookeeper, "--grace", "soon").failed(2, "--grace");
    serve(zookeeper, "--session-timeout", "0.1").failed(2, "--session-timeout");
    serve(zookeeper, "--zookeeper-login-file", Files.writeString(home.resolve("empty"), "\n"))
        .failed(2, "no USER:PASSWORD");
    Run bad =
        serve(
            zookeeper,
            "--zookeeper-login-file",
            Files.writeString(home.resolve("login"), "hunter2"));
    assertThat(bad.failed(2, "USER:PASSWORD").err()).doesNotContain("hunter2");
    serve("--content-server", "com.example.Absent").failed(2, "-libjars");
    serve("--content-server", "java.lang.String").failed(2, "does not implement");
    Run.of(Commands.standard(), "status", zookeeper, "--node", "127.0.0.1:1").failed(2, "not both");
  }
}
